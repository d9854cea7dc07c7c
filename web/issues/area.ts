import { Bug, Layers } from 'lucide-react';
import type { Area } from '../area.ts';
import { IssueScreen } from '../issue/IssueScreen.tsx';
import { inProject } from '../shell/project.tsx';
import { Issues } from './Issues.tsx';

export const issues: Area = {
  screens: [
    { path: '/projects/$projectId/issues', component: inProject(Issues) },
    { path: '/issues', component: Issues },
    { path: '/issues/$issueId', component: IssueScreen },
  ],
  navigation: [
    { label: 'Issues', icon: Bug, path: '/projects/$projectId/issues' },
    { label: 'All issues', icon: Layers, path: '/issues' },
  ],
};
