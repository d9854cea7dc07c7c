import type { Routes } from '../context.ts';

export const patternRoutes: Routes = () => {};
