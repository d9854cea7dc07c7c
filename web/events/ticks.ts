import { DAY, HOUR, MINUTE, SECOND } from '../ui/format.ts';
import { formatTime, zone } from '../ui/Time.tsx';

interface Tick {
  time: number;
  label: string;
}

const STEPS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 4, 7, 14, 28].map((days) => days * DAY),
];
const MOST = 8;

/** Round times of the chosen zone for a chart's axis. Midnight is named by its day. */
export function ticksBetween(start: number, end: number): Tick[] {
  const least = (end - start) / MOST;
  const step = STEPS.find((size) => size >= least) ?? Math.ceil(least / DAY) * DAY;
  const offsetAt = (time: number): number =>
    zone.get() === 'utc' ? 0 : new Date(time).getTimezoneOffset() * MINUTE;
  const ticks: Tick[] = [];
  // `wall` is the reading of a clock in that zone, which a change to summer time keeps round.
  for (
    let wall = Math.ceil((start - offsetAt(start)) / step) * step;
    wall + offsetAt(end) < end;
    wall += step
  ) {
    const time = wall + offsetAt(wall + offsetAt(wall));
    const dayStyle = end - start > 300 * DAY ? 'date' : 'day';
    ticks.push({
      time,
      label: formatTime(time, wall % DAY === 0 ? dayStyle : step < MINUTE ? 'second' : 'minute'),
    });
  }
  return ticks;
}
