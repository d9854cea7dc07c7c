import { hash, randomBytes } from 'node:crypto';

/** For sessions, tokens and links. Only its hash is stored. */
export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function hashSecret(secret: string): string {
  return hash('sha256', secret);
}
