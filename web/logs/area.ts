import { ScrollText } from 'lucide-react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';
import { Logs } from './Logs.tsx';

const path = '/projects/$projectId/logs';

export const logs: Area = {
  screens: [{ path, component: inProject(Logs) }],
  navigation: [{ label: 'Logs', icon: ScrollText, path }],
};
