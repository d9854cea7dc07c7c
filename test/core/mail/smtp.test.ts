import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../../../core/config/config.ts';
import { createMailer } from '../../../core/mail/smtp.ts';
import { startSmtp } from '../../support/smtp.ts';
import { needProgram } from '../../support/tools.ts';

/** A key and a certificate that signs itself. */
function certify(context, subjectAltName) {
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=test -days 1';
  const args = [...request.split(' '), '-addext', `subjectAltName=${subjectAltName}`];
  const pem = execFileSync(needProgram(context, 'openssl'), args, { encoding: 'utf8', stdio: 'pipe' });
  const at = pem.indexOf('-----BEGIN CERTIFICATE');
  return { key: pem.slice(0, at), cert: pem.slice(at) };
}

/** Sends one mail to a new server, and says what became of it and of the password. */
async function sendTo(scheme, serverOptions, query = {}) {
  const signIns = [];
  const smtp = await startSmtp({
    secure: scheme === 'smtps',
    disabledCommands: [],
    allowInsecureAuth: true,
    onAuth({ username, password }, { secure }, done) {
      signIns.push({ password, secure });
      done(null, { user: username });
    },
    ...serverOptions,
  });
  onTestFinished(smtp.stop);
  const SMTP_URL = `${scheme}://user:p%40ss@127.0.0.1:${smtp.port}?${new URLSearchParams(query)}`;
  const mailer = createMailer(readConfig({ SMTP_URL }));
  const head = { uuid: 'id', recipient: 'ops@example.com', createdAt: new Date() };
  const attempt = await mailer.send(head, { subject: 'Hello', text: 'There' });
  await mailer.close();
  return { ...attempt, signIns, mails: smtp.mails.length };
}

const waits = (reason) => ({
  result: 'unreachable',
  answer: expect.stringMatching(reason),
  signIns: [],
  mails: 0,
});

test.for(['smtps', 'smtp'])('%s:// signs in and sends over TLS', async (scheme, context) => {
  const own = certify(context, 'IP:127.0.0.1');
  expect(await sendTo(scheme, own, { 'tls.ca': own.cert })).toMatchObject({
    result: 'sent',
    signIns: [{ password: 'p@ss', secure: true }],
    mails: 1,
  });
});

test.for(['smtps', 'smtp'])(
  '%s:// keeps mail and password from a wrong certificate',
  async (scheme, context) => {
    expect(await sendTo(scheme, certify(context, 'IP:127.0.0.1'))).toEqual(waits(/self.signed/));
    const anothers = certify(context, 'DNS:mail.example.com');
    expect(await sendTo(scheme, anothers, { 'tls.ca': anothers.cert })).toEqual(waits(/altnames/));
  },
);

test('a server without STARTTLS is used as it is, unless requireTLS is set', async () => {
  const plain = { disabledCommands: ['STARTTLS'] };
  expect(await sendTo('smtp', plain)).toMatchObject({ result: 'sent', signIns: [{ secure: false }] });
  expect(await sendTo('smtp', plain, { requireTLS: true })).toEqual(waits(/./));
});
