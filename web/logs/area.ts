import { ScrollText } from 'lucide-react';
import { lazy } from 'react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';

const path = '/projects/$projectId/logs';

export const logs: Area = {
  screens: [{ path, component: inProject(lazy(() => import('./Logs.tsx'))) }],
  navigation: [{ label: 'Logs', icon: ScrollText, path }],
};
