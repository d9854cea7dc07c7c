import type { Routes } from '../context.ts';

export const sourceMapRoutes: Routes = () => {};

export const sentryCliRoutes: Routes = () => {};
