import { type RawBuilder, sql } from 'kysely';
import type { Need } from '../search/needs.ts';

/**
 * A split-block Bloom filter. A hash sets eight bits within one 32-byte lane, so PostgreSQL tests it by
 * reading that lane alone. Stored filters depend on these constants.
 */
const LANE_BYTES = 32;
const HASHES_PER_LANE = 16;
const SALTS = Int32Array.of(
  0x9e3779b1,
  0x85ebca77,
  0xc2b2ae3d,
  0x27d4eb2f,
  0x165667b1,
  0x7feb352d,
  0x846ca68b,
  0x2c1b3c6d,
);

function spread(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x45d9f3b);
  return mixed ^ (mixed >>> 15);
}

function setBits(bytes: Uint8Array, laneStart: number, hash: number): void {
  for (let word = 0; word < 8; word++) {
    const bit = Math.imul(hash, SALTS[word] as number) >>> 27;
    (bytes[laneStart + word * 4 + (bit >> 3)] as number) |= 1 << (bit & 7);
  }
}

/** Collects distinct hashes, so that the filter can be sized for them. */
export class BloomBuilder {
  #slots = new Int32Array(1024);
  #size = 0;

  add(hash: number): void {
    // Zero marks an empty slot.
    this.#insert(spread(hash) || 1);
    if (this.#size * 2 < this.#slots.length) return;
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    this.#size = 0;
    for (let slot = 0; slot < old.length; slot++) if (old[slot] !== 0) this.#insert(old[slot] as number);
  }

  #insert(value: number): void {
    const slots = this.#slots;
    let slot = value & (slots.length - 1);
    while (slots[slot] !== value) {
      if (slots[slot] === 0) {
        slots[slot] = value;
        this.#size++;
      } else slot = (slot + 1) & (slots.length - 1);
    }
  }

  build(): Buffer {
    const lanes = Math.ceil(this.#size / HASHES_PER_LANE) || 1;
    const bytes = Buffer.alloc(lanes * LANE_BYTES);
    const slots = this.#slots;
    for (let slot = 0; slot < slots.length; slot++) {
      const value = slots[slot] as number;
      if (value !== 0) setBits(bytes, ((value >>> 1) % lanes) * LANE_BYTES, value);
    }
    return bytes;
  }
}

/** SQL that is false only for a block whose filter lacks what is needed. */
export function bloomCondition(need: Need<number>): RawBuilder<boolean> {
  if ('all' in need) return sql`(${sql.join([sql`true`, ...need.all.map(bloomCondition)], sql` and `)})`;
  if ('any' in need) return sql`(${sql.join([sql`false`, ...need.any.map(bloomCondition)], sql` or `)})`;
  const value = spread(need.has) || 1;
  const mask = Buffer.alloc(LANE_BYTES);
  setBits(mask, 0, value);
  const bits = sql`${`x${mask.toString('hex')}`}::bit(256)`;
  const start = sql`${value >>> 1}::int % (octet_length(bloom) / 32) * 32 + 1`;
  return sql`(('x' || encode(substring(bloom from ${start} for 32), 'hex'))::bit(256) & ${bits}) = ${bits}`;
}
