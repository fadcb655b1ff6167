import { createHash } from 'node:crypto';

const ACCOUNT_DIGITS = 12;

/** An account's canonical user id ends in its account id, so that either gives the other. */
export function ownerOf(accountId: string): { ID: string } {
  const prefix = createHash('sha256').update(accountId).digest('hex').slice(ACCOUNT_DIGITS);
  return { ID: prefix + accountId };
}

/** The id by which an event names a bucket's owner. */
export function customerIdOf(accountId: string): string {
  return `A${ownerOf(accountId).ID.slice(0, 13).toUpperCase()}`;
}

export function accountOfCanonicalId(id: string): string | undefined {
  const accountId = id.slice(-ACCOUNT_DIGITS);
  return ownerOf(accountId).ID === id ? accountId : undefined;
}
