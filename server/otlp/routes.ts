import type { Routes } from '../context.ts';

export const otlpRoutes: Routes = () => {};
