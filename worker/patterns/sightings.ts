import { mix } from './characters.ts';
import type { Shape } from './shape.ts';

const SLOTS = 1 << 16;

export interface Sightings {
  /** Notes a shape, and says whether one that differs in at most one word came by lately. */
  note(shape: Shape): boolean;
}

function hashAt(token: string, place: number): number {
  let hash = Math.imul(place + 1, 0x9e3779b1);
  for (let at = 0; at < token.length; at++) hash = mix(hash, token.charCodeAt(at));
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}

/** Tells statements, which come again, from junk, which does not, in a fixed amount of memory. */
export function createSightings(): Sightings {
  let slots: Int32Array | undefined;
  return {
    note(shape) {
      slots ??= new Int32Array(SLOTS);
      const hashes = shape.map(hashAt);
      const whole = hashes.reduce((sum, hash) => (sum + hash) | 0, 1);
      let seen = false;
      for (const leftOut of shape.length > 2 ? hashes : [0]) {
        const key = (whole - leftOut) | 0;
        seen ||= slots[key >>> 16] === key;
        slots[key >>> 16] = key;
      }
      return seen;
    },
  };
}
