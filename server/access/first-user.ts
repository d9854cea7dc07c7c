import { createFirstUser, createSetupLink, firstAdministrator } from '../../core/accounts/users.ts';
import type { Services } from '../../core/services.ts';

/** Creates the first user from the settings. Without those, returns the link through which someone can. */
export async function prepareFirstUser({ db, config }: Services): Promise<string | undefined> {
  if (await firstAdministrator(db)) return undefined;
  const { adminEmail, adminPassword } = config.access;
  if (!adminEmail || !adminPassword) return `${config.url}/setup?token=${await createSetupLink(db)}`;
  await createFirstUser(db, adminEmail, adminPassword);
  return undefined;
}
