import { Settings, SlidersHorizontal } from 'lucide-react';
import { lazy } from 'react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';

const frames = () => import('./Settings.tsx');

export const settings: Area = {
  screens: [
    {
      path: '/projects/$projectId/settings/{-$section}',
      component: inProject(lazy(async () => ({ default: (await frames()).ProjectSettings }))),
    },
    {
      path: '/settings/{-$section}',
      component: lazy(async () => ({ default: (await frames()).OverallSettings })),
    },
  ],
  navigation: [
    { label: 'Project settings', icon: SlidersHorizontal, path: '/projects/$projectId/settings' },
    { label: 'Settings', icon: Settings, path: '/settings' },
  ],
};
