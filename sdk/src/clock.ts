// Taken at load, so that the fake timers of an app's tests neither stop ours nor count them.
export const { setTimeout, clearTimeout, setInterval, clearInterval } = globalThis;

/** Milliseconds on a clock that never goes back. */
export const elapsed: () => number = performance.now.bind(performance);
