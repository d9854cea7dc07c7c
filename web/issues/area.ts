import { Bug, Layers } from 'lucide-react';
import { lazy } from 'react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';

const Issues = lazy(() => import('./Issues.tsx'));

export const issues: Area = {
  screens: [
    { path: '/projects/$projectId/issues', component: inProject(Issues) },
    { path: '/issues', component: Issues },
    { path: '/issues/$issueId', component: lazy(() => import('../issue/IssueScreen.tsx')) },
  ],
  navigation: [
    { label: 'Issues', icon: Bug, path: '/projects/$projectId/issues' },
    { label: 'All issues', icon: Layers, path: '/issues' },
  ],
};
