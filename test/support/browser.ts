import { chromium } from 'playwright-core';
import { findProgram, need } from './tools.ts';

export function findChromium() {
  return process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
}

export function launchBrowser(context: Parameters<typeof need>[0]) {
  return chromium.launch({
    executablePath: need(context, 'Chromium', findChromium()),
    args: ['--disable-gpu', '--disable-software-rasterizer', '--disable-quic'],
  });
}
