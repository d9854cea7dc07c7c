const MIN_LENGTH = 4;
/** Each known secret costs one pass over the record, so their number is bounded. */
const MAX_SECRETS = 256;
const WORD_CHAR = /[\p{L}\d]/u;

/** Unlikely to stand anywhere by chance, unlike `admin` or `1234`. */
export function isDistinctive(secret: string): boolean {
  return secret.length >= 12 || (secret.length >= 6 && !/^[A-Z]?[a-z]+$/.test(secret));
}

/** Made by a machine: a long run of letters and digits, or a shorter one in which they and both cases alternate. */
export function looksRandom(text: string): boolean {
  return (text.match(/[a-z\d]{8,}/gi) ?? []).some(
    (run) => /\d[a-z]+\d/i.test(run) && (run.length >= 16 || (/[a-z]/.test(run) && /[A-Z]/.test(run))),
  );
}

/** Notes a secret in each spelling under which it may stand elsewhere in its record. */
export function rememberSecret(secrets: Set<string>, secret: string): void {
  const add = (text: string): void => {
    if (text.length >= MIN_LENGTH && secrets.size < MAX_SECRETS) secrets.add(text);
  };
  add(secret);
  if (secrets.size >= MAX_SECRETS || !/\W/.test(secret)) return;
  // The credential of `Bearer x`, and the values of `a=x; b=y`.
  add(/^(?:bearer|basic|token) (.+)/i.exec(secret)?.[1] ?? '');
  for (const [, value] of secret.matchAll(/[=:]"?([^\s;"]{12,})/g)) add(value as string);
  add(JSON.stringify(secret).slice(1, -1));
  try {
    add(encodeURIComponent(secret));
    add(decodeURIComponent(secret));
  } catch {
    // Not valid in a URL, so it has no such spelling.
  }
}

/** Masks known secrets. An ordinary word is masked only where it stands alone, and never in names or code. */
export function maskValues(text: string, secrets: string[], substitute: string, isProse: boolean): string {
  let result = text;
  for (const secret of secrets) {
    if (!result.includes(secret)) continue;
    const anywhere = isDistinctive(secret);
    if (!anywhere && !isProse) continue;
    result = result.replaceAll(secret, (_, at: number, whole: string) =>
      anywhere || !WORD_CHAR.test((whole[at - 1] ?? '') + (whole[at + secret.length] ?? ''))
        ? substitute
        : secret,
    );
  }
  return result;
}
