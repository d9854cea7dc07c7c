import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/** A real SMTP server on loopback. `mails` holds what it took, parsed, each with `raw` and `recipients`. */
export async function startSmtp({ port = 0, ...options } = {}) {
  const smtp = { mails: [], connections: 0 };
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
      const raw = await buffer(stream);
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
  smtp.port = server.server.address().port;
  smtp.url = `smtp://127.0.0.1:${smtp.port}`;
  smtp.stop = () => new Promise((closed) => server.close(closed));
  return smtp;
}
