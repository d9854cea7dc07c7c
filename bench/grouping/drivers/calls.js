// Runs each bug by three call paths. A bug is a function, or `[entry, makeInput]` where several
// bugs share one entry, so that no frame gives the label away.

async function handleRequest(entry, input, log) {
  await entry(input, log);
}

async function runJob(entry, input, log) {
  await new Promise((done) => setTimeout(done));
  await entry(input, log);
}

async function importBatch(entry, input, log) {
  await Promise.all([input].map((row) => entry(row, log)));
}

const PATHS = [handleRequest, runJob, importBatch];

/** Answers the record that the SDK made of each failure, and what `print` makes of what was thrown. */
export async function runAll(sdk, modules, { inputs, dsn, release }, print = () => undefined) {
  const made = [];
  sdk.init({ dsn, release, remoteLevels: false, beforeSend: (record) => void made.push(record) });
  const reports = [];
  for (const [file, module] of Object.entries(modules)) {
    for (const [name, bug] of Object.entries(module)) {
      const [entry, makeInput = (order) => order] = [bug].flat();
      for (const [index, input] of inputs.entries()) {
        let printed;
        try {
          await PATHS[index % PATHS.length](entry, makeInput(input), sdk.getLogger('shop'));
        } catch (error) {
          sdk.captureException(error);
          printed = print(error);
        }
        if (made.length !== 1) throw new Error(`${file}: ${name} made ${made.length} records`);
        reports.push({ bug: `${file} ${name}`, record: made.pop(), ...printed });
      }
    }
  }
  await sdk.flush(60_000);
  return reports;
}
