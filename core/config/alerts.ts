import { z } from 'zod';
import { address, commaList, duration, emailAddress, wholeNumber } from './values.ts';

const addresses = commaList.pipe(z.array(emailAddress)).prefault('');

export const alertSettings = z
  .object({
    SMTP_URL: address('smtp://user:password@mail.example.com:587', 'smtp', 'smtps').optional(),
    TRIPLINE_MAIL_FROM: z.string().optional(),
    TRIPLINE_ADMINS: addresses,
    TRIPLINE_MANAGERS: addresses,
    TRIPLINE_ALERT_COOLDOWN: duration.prefault('1h'),
    TRIPLINE_ALERT_BUDGET: wholeNumber(0, 100_000).prefault('10'),
    TRIPLINE_DIGEST_INTERVAL: duration.prefault('15m'),
  })
  .transform((env) => ({
    smtpUrl: env.SMTP_URL,
    mailFrom: env.TRIPLINE_MAIL_FROM,
    admins: env.TRIPLINE_ADMINS,
    managers: env.TRIPLINE_MANAGERS,
    cooldownMs: env.TRIPLINE_ALERT_COOLDOWN,
    budget: env.TRIPLINE_ALERT_BUDGET,
    digestIntervalMs: env.TRIPLINE_DIGEST_INTERVAL,
  }));
