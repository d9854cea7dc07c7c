// Runs each faulty function by three call paths, and reports what it threw as an SDK would.

async function handleRequest(bug, input) {
  await bug(input);
}

async function runJob(bug, input) {
  await new Promise((done) => setTimeout(done));
  await bug(input);
}

async function importBatch(bug, input) {
  await Promise.all([input].map((row) => bug(row)));
}

const PATHS = [handleRequest, runJob, importBatch];

function toException(error) {
  if (!(error instanceof Error)) return { message: String(error?.message ?? error) };
  return {
    type: error.name,
    message: error.message,
    code: typeof error.code === 'string' ? error.code : undefined,
    stack: error.stack,
    properties: { status: error.status },
    cause: error.cause === undefined ? undefined : toException(error.cause),
    errors: error.errors?.map(toException),
  };
}

export async function runAll(modules, inputs, print = String) {
  const thrown = [];
  for (const [file, module] of Object.entries(modules)) {
    for (const [name, bug] of Object.entries(module)) {
      for (const [index, input] of inputs.entries()) {
        const error = await PATHS[index % PATHS.length](bug, input).then(
          () => Promise.reject(new Error(`${file}: ${name} did not fail`)),
          (failure) => failure,
        );
        thrown.push({ bug: `${file} ${name}`, exception: toException(error), text: print(error) });
      }
    }
  }
  return thrown;
}
