import { Activity } from 'lucide-react';
import { lazy } from 'react';
import type { Area } from '../area.ts';

export const health: Area = {
  screens: [{ path: '/health', component: lazy(() => import('./HealthScreen.tsx')) }],
  navigation: [{ label: 'Health', icon: Activity, path: '/health' }],
};
