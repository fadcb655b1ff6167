import { createHash, randomBytes } from 'node:crypto';
import { base32 } from './one-time-password.js';

const UNIQUE_ID_LENGTH = 21;

/** Such as `AIDA` and 17 more characters for a user. */
export function newUniqueId(prefix: string, length = UNIQUE_ID_LENGTH): string {
  return (prefix + base32(randomBytes(length))).slice(0, length);
}

/** The same id every time, for what is not stored. */
export function uniqueIdFrom(prefix: string, name: string): string {
  return (prefix + base32(createHash('sha256').update(name).digest())).slice(0, UNIQUE_ID_LENGTH);
}

export function newSecretKey(): string {
  return randomBytes(30).toString('base64');
}
