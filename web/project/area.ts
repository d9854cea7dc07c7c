import { lazy } from 'react';
import type { Area } from '../area.ts';

export const project: Area = {
  projectSettings: [
    { slug: 'general', label: 'General', component: lazy(() => import('./General.tsx')), needs: 'admin' },
    { slug: 'keys', label: 'DSN and keys', component: lazy(() => import('./Keys.tsx')), needs: 'member' },
    { slug: 'scrubbing', label: 'Scrubbing', component: lazy(() => import('./Scrubbing.tsx')) },
    { slug: 'grouping', label: 'Grouping', component: lazy(() => import('./GroupingRules.tsx')) },
    { slug: 'source-maps', label: 'Source maps', component: lazy(() => import('./SourceMaps.tsx')) },
  ],
};
