const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Resolves when the process is told to stop. A later signal ends it at once, but not one that follows within
 * a second: under npm, one Ctrl-C arrives twice.
 */
export function stopRequested(): Promise<void> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        firstAt ??= Date.now();
        if (Date.now() - firstAt > 1000) process.exit(130);
        resolve();
      });
    }
    // npm passes a signal only to the shell between it and this process, which may die without passing it on.
    if (['start', 'demo', 'npx'].includes(process.env.npm_lifecycle_event ?? '')) {
      const parent = process.ppid;
      setInterval(() => process.ppid !== parent && resolve(), 250).unref();
    }
  });
}
