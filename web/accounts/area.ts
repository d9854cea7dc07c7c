import { lazy } from 'react';
import type { Area } from '../area.ts';

export const accounts: Area = {
  screens: [
    { path: '/forgot-password', component: lazy(() => import('./ForgotPassword.tsx')), public: true },
    { path: '/password', component: lazy(() => import('./ChoosePassword.tsx')), public: true },
    { path: '/single-sign-on', component: lazy(() => import('./SingleSignOnFailed.tsx')), public: true },
  ],
  settings: [
    { slug: 'account', label: 'Your account', component: lazy(() => import('./Account.tsx')) },
    { slug: 'tokens', label: 'API tokens', component: lazy(() => import('./Tokens.tsx')) },
    { slug: 'users', label: 'Users', component: lazy(() => import('./Users.tsx')), needs: 'admin' },
    { slug: 'audit', label: 'Audit log', component: lazy(() => import('./AuditLog.tsx')), needs: 'admin' },
  ],
  projectSettings: [
    { slug: 'members', label: 'Members', component: lazy(() => import('./Members.tsx')) },
    { slug: 'erase', label: 'Erase data', component: lazy(() => import('./Erase.tsx')), needs: 'admin' },
  ],
};
