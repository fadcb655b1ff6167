import { hash } from 'node:crypto';

/** An advisory lock's key, as SQL. Locks are the whole database's, so each schema has keys of its own. */
export function lockKey(schema: string, name: string): string {
  return String(hash('sha256', `local-aws ${schema} ${name}`, 'buffer').readBigUInt64BE() >> 1n);
}

/** Every transaction holds it shared, and one that needs everything holds it alone. */
export const EVERYTHING = 'everything';
