import type { Routes } from '../context.ts';

export const sentryRoutes: Routes = () => {};
