import { Bell, Mails, Unlink } from 'lucide-react';
import { lazy } from 'react';
import type { Area } from '../area.ts';
import { inProject } from '../shell/project.tsx';

const History = lazy(() => import('./History.tsx'));

export const alerts: Area = {
  screens: [
    { path: '/projects/$projectId/alerts', component: inProject(History) },
    { path: '/alerts', component: History },
    {
      path: '/projects/$projectId/broken-links',
      component: inProject(lazy(() => import('./BrokenLinks.tsx'))),
    },
  ],
  navigation: [
    { label: 'Alerts', icon: Bell, path: '/projects/$projectId/alerts' },
    { label: 'Broken links', icon: Unlink, path: '/projects/$projectId/broken-links' },
    { label: 'All alerts', icon: Mails, path: '/alerts' },
  ],
  projectSettings: [{ slug: 'alerts', label: 'Alerts', component: lazy(() => import('./Rules.tsx')) }],
  settings: [
    {
      slug: 'alerts',
      label: 'Mail and channels',
      component: lazy(() => import('./Delivery.tsx')),
      needs: 'admin',
    },
  ],
};
