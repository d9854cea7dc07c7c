import { lazy } from 'react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';
import { Home } from './Home.tsx';

export const entry: Area = {
  screens: [
    { path: '/', component: Home },
    { path: '/setup', component: lazy(() => import('./Setup.tsx')), public: true },
    { path: '/projects/new', component: lazy(() => import('./NewProject.tsx')) },
    { path: '/projects/$projectId', component: inProject(Home) },
  ],
};
