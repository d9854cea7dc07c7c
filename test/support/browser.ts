import { chromium } from 'playwright-core';
import { findProgram, need } from './tools.ts';

// Each window would render the address bar's pop-ups, for over a second. The flag replaces Playwright's own list
// of features, so the rest repeat it.
const UNWANTED = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

export function findChromium() {
  // The headless shell draws no window around the page, and takes a quarter less time.
  return (
    process.env.CHROMIUM ??
    findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome')
  );
}

export function launchBrowser(context: Parameters<typeof need>[0]) {
  return chromium.launch({
    executablePath: need(context, 'Chromium', findChromium()),
    args: [
      '--disable-gpu',
      '--disable-software-rasterizer',
      '--disable-quic',
      `--disable-features=${UNWANTED}`,
    ],
  });
}
