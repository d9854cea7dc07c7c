import * as Sentry from '@sentry/node';

Sentry.init({
  dsn: process.env.DSN,
  release: '1.4.0',
  environment: 'staging',
  tracesSampleRate: 1,
  attachStacktrace: true,
});
Sentry.setUser({ id: 7, email: 'ann@example.com' });
Sentry.setTag('region', 'eu');
Sentry.addBreadcrumb({ category: 'cart', message: 'Added a book', data: { apiKey: process.env.SECRET } });
Sentry.getCurrentScope().addAttachment({ filename: 'dump.bin', data: new Uint8Array([0, 10, 255]) });

Sentry.startSpan({ name: 'checkout' }, () =>
  Sentry.logger.info(Sentry.logger.fmt`Order ${1042} placed`, { total: 30 }),
);
Sentry.captureMessage('The cache is cold', 'info');
await Sentry.flush(20_000);

function pay() {
  const cause = new AggregateError(
    [new RangeError('first bank'), new RangeError('second bank')],
    'No bank answers',
  );
  throw new TypeError('Payment failed', { cause });
}
setTimeout(pay);
