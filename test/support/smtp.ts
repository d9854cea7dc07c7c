import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

type Mail = ParsedMail & { raw: string; recipients: string[]; receivedAt: number };

/** A real SMTP server on loopback. `mails` holds what it took, parsed, each with `raw` and `recipients`. */
export async function startSmtp({ port = 0, ...options } = {}) {
  const smtp = { mails: [] as Mail[], connections: 0 };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect(_session, done) {
      smtp.connections++;
      done();
    },
    async onData(stream, session, done) {
      // A connection that is cut in the middle delivers nothing.
      const raw = await buffer(stream).catch(() => undefined);
      if (!raw) return;
      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      smtp.mails.push({
        ...(await simpleParser(raw)),
        raw: raw.toString(),
        recipients,
        receivedAt: Date.now(),
      });
      done();
    },
    ...options,
  });
  server.on('error', () => {});
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const taken = (server.server.address() as AddressInfo).port;
  const stop = () => new Promise<void>((closed) => server.close(closed));
  return Object.assign(smtp, { port: taken, url: `smtp://127.0.0.1:${taken}`, stop });
}
