import { flush, init } from '@tripline/sdk';
import { buildShop } from './app.ts';

init({ dsn: process.env.TRIPLINE_DSN, release: '1.4.0', environment: 'production' });

const shop = buildShop();
const address = await shop.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 0) });
console.log(`The shop is open at ${address}`);

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, async () => {
    await shop.close();
    await flush();
  });
}
