import type { Area } from '../area.ts';

export const alerts: Area = {};
