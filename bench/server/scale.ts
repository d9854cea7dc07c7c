import { DAY, HOUR } from '../../core/time.ts';
import { generate, post } from './load.ts';
import { batchBody, logRecord } from './records.ts';
import { median, report } from './report.ts';
import { type Rig, withRig } from './rig.ts';

const BATCH = 2000;
const SPAN = 7 * DAY;
const SMALL = Number(process.env.BENCH_EVENTS ?? 10_000_000) / 10;
const RARE = 'quokka';

async function timed(work: () => Promise<unknown>, runs: number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** What the Logs screen asks for, over the whole week, with no filter and with each of three. */
async function screenTimes(rig: Rig, from: number): Promise<Map<string, number>> {
  await rig.sql.query('vacuum analyze');
  const times = new Map<string, number>();
  for (const filter of ['', 'logger=shop.cart', 'level=warning', 'status=404']) {
    for (const [part, path] of Object.entries({
      'first page': '',
      histogram: '/histogram',
      facets: '/facets',
    })) {
      times.set(
        `${part}${filter && `, ${filter}`}`,
        await timed(() => rig.events(`${path}?from=${from}&${filter}`), 21),
      );
    }
  }
  return times;
}

/** One week of logs at a million events, and the same week at ten million. */
export function benchScale(): Promise<void> {
  return withRig({}, async (rig) => {
    const baseline = await rig.baseline();
    const from = Math.floor((Date.now() - SPAN) / HOUR) * HOUR;
    let total = 0;

    async function fill(count: number): Promise<void> {
      for (let done = 0; done < count; done += SMALL / 10) {
        const bodies = [
          ...generate(SMALL / 10 / BATCH, (batch) => {
            const records = [
              ...generate(BATCH, (index) =>
                logRecord(from + ((done + batch * BATCH + index) / count) * SPAN),
              ),
            ];
            // In the oldest batch, where a search from the newest end finds it last.
            if (total === 0 && batch === 0)
              Object.assign(records[0] as object, { message: `A ${RARE} is in the warehouse` });
            return batchBody(records);
          }),
        ];
        await Promise.all(
          [rig.target, baseline].map((target) => post(target, bodies.values(), { connections: 2 })),
        );
        total += SMALL / 10;
      }
      await rig.stored(total);
    }

    await fill(SMALL);
    const small = await screenTimes(rig, from);
    const common = await timed(() => rig.events('/count?q=refund'), 3);
    console.log(
      `counting a word that is in a tenth of ${total / 1e6}M events: ${(common / 1000).toFixed(1)} s`,
    );
    await fill(9 * SMALL);
    const sizes = `${total / 1e6}M against ${SMALL / 1e6}M`;
    for (const [what, time] of await screenTimes(rig, from))
      report(`${what}, ${sizes}`, 'ms', time, small.get(what) as number, { most: 2 });

    const once = (found: number | null): void => {
      if (found !== 1) throw new Error(`The rare word was found ${found} times`);
    };
    const search = await timed(
      async () => once((await rig.events<{ items: unknown[] }>(`?q=${RARE}`)).items.length),
      5,
    );
    const scan = await timed(
      async () =>
        once((await rig.sql.query(`select * from baseline_logs where message ilike '%${RARE}%'`)).rowCount),
      3,
    );
    report('a word that occurs once, against ILIKE', 'ms', search, scan, { most: 1 / 20 });
  });
}
