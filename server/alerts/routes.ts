import type { Routes } from '../context.ts';
import { brokenLinkRoutes } from './broken-links.ts';
import { channelRoutes } from './channels.ts';
import { historyRoutes } from './history.ts';
import { mailLinkRoutes } from './mail-links.ts';
import { messageRoutes } from './messages.ts';
import { ruleRoutes } from './rules.ts';
import { settingRoutes } from './settings.ts';

const PARTS = [
  historyRoutes,
  messageRoutes,
  ruleRoutes,
  channelRoutes,
  settingRoutes,
  brokenLinkRoutes,
  mailLinkRoutes,
];

export const alertRoutes: Routes = (app, context) => {
  for (const routes of PARTS) app.register(async (scope) => routes(scope, context));
};
