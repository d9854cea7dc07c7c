import type { Routes } from '../context.ts';

export const alertRoutes: Routes = () => {};
