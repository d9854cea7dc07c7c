import { setTimeout as sleep } from 'node:timers/promises';
import { createTransport } from 'nodemailer';
import { startSmtp } from '../../test/support/smtp.ts';
import { post } from './load.ts';
import { batchBody } from './records.ts';
import { median, report } from './report.ts';
import { withRig } from './rig.ts';

const ROUNDS = 30;
const ENVELOPE = { from: 'ops@example.com', to: 'ops@example.com' };

function newIssue(requestId: string): Buffer {
  const { name: type, message, stack } = new TypeError('total is not a function');
  return batchBody([
    { message: 'Charging the card', requestId },
    { exception: { type, message, stack }, requestId, fingerprint: [requestId] },
  ]);
}

/** From an issue's first event to its mail, on an idle Tripline, against the same mail sent straight to the mail server. */
export async function benchMail(): Promise<void> {
  const smtp = await startSmtp();
  const direct = createTransport({ url: smtp.url, pool: true });

  async function timeToMail(cause: () => Promise<unknown>): Promise<number> {
    const [before, start] = [smtp.mails.length, Date.now()];
    await cause();
    while (smtp.mails.length === before) {
      if (Date.now() - start > 60_000) throw new Error('No mail came within a minute');
      await sleep(50);
    }
    return Number(smtp.mails[before]?.receivedAt) - start;
  }

  const own: number[] = [];
  const straight: number[] = [];
  try {
    await withRig({ settings: { SMTP_URL: smtp.url, TRIPLINE_ALERT_BUDGET: '1000' } }, async ({ target }) => {
      for (let round = 0; round <= ROUNDS; round++) {
        // Uneven pauses, so that the rounds do not fall in step with any timer of Tripline's.
        await sleep(round === 0 ? 3000 : 300 + ((round * 137) % 400));
        own.push(
          await timeToMail(() => post(target, [newIssue(`request-${round}`)].values(), { connections: 1 })),
        );
        straight.push(
          await timeToMail(() => direct.sendMail({ envelope: ENVELOPE, raw: smtp.mails.at(-1)?.raw })),
        );
      }
    });
  } finally {
    direct.close();
    await smtp.stop();
  }
  report('first event to mail, against SMTP alone', 'ms', median(own.slice(1)), median(straight.slice(1)));
  console.log(`  the first after a start took ${own[0]} ms`);
}
