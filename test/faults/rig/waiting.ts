import { setTimeout as sleep } from 'node:timers/promises';

/** Asks until the answer is truthy. A question that throws is asked again. */
export async function until(what, ask, limitMs = 120_000) {
  let failure = '';
  for (const limit = Date.now() + limitMs; Date.now() < limit; await sleep(200)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      failure = `: ${error.message}`;
    }
  }
  throw new Error(`Waited ${limitMs / 1000} s in vain until ${what}${failure}`);
}
