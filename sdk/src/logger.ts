import { newId } from './id.ts';
import {
  CRITICAL,
  DEBUG,
  ERROR,
  INFO,
  type Level,
  OFF,
  readRank,
  requireRank,
  type Threshold,
  WARNING,
} from './level.ts';
import type { Fields } from './record.ts';
import { type Channel, state } from './state.ts';

/** Takes a message, with `{name}` for each field to show in it, or an error. It never throws. */
export type LogCall = (message: unknown, fields?: unknown) => void;

export interface Logger extends Record<Level | 'warn', LogCall> {
  readonly name: string;
  /** The same logger, with fields that it adds to every record. */
  child(fields: Fields): Logger;
  /** Sets the level of this logger and those below it. Without a level, it goes back to the configured one. */
  setLevel(level?: Threshold): void;
  isEnabled(level: Level): boolean;
}

export interface CaptureOptions {
  level?: Level;
  logger?: string;
  attributes?: Fields;
  /** Errors with the same fingerprint are one issue. */
  fingerprint?: string[];
}

export function channelOf(name: string): Channel {
  let channel = state.channels.get(name);
  if (!channel) {
    channel = { name, rank: state.client?.rankOf(name) ?? OFF };
    state.channels.set(name, channel);
  }
  return channel;
}

/** Makes every logger follow a change of levels or handlers. */
export function refreshChannels(): void {
  for (const channel of state.channels.values()) channel.rank = state.client?.rankOf(channel.name) ?? OFF;
}

/** `shop.cart`, then `shop`, then the root. */
export function lineage(name: string): string[] {
  return name ? [name, ...lineage(name.slice(0, Math.max(0, name.lastIndexOf('.'))))] : [''];
}

function createLogger(channel: Channel, bound?: Fields[]): Logger {
  const at =
    (rank: number): LogCall =>
    (message, fields) => {
      if (rank >= channel.rank || state.recording > 0)
        state.client?.log(channel, rank, { message, fields, bound });
    };
  return {
    name: channel.name,
    debug: at(DEBUG),
    info: at(INFO),
    warning: at(WARNING),
    warn: at(WARNING),
    error: at(ERROR),
    critical: at(CRITICAL),
    child: (fields) => createLogger(channel, [...(bound ?? []), fields]),
    isEnabled: (level) => (readRank(level) ?? 0) >= channel.rank,
    setLevel(level) {
      if (level) state.levels.set(channel.name, requireRank(level, 'a level'));
      else state.levels.delete(channel.name);
      refreshChannels();
    },
  };
}

/** Dots in the name make a hierarchy. Without a name it is the root logger. */
export function getLogger(name = ''): Logger {
  return createLogger(channelOf(String(name).slice(0, 200)));
}

/** Reports anything that was thrown, and gives the event's reference. */
export function captureException(error: unknown, options?: CaptureOptions): string {
  const id = state.client?.log(channelOf(String(options?.logger ?? '')), readRank(options?.level) ?? ERROR, {
    thrown: { error },
    fields: options?.attributes,
    fingerprint: options?.fingerprint,
  });
  return id ?? newId();
}
