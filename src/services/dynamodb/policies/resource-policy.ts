import { parsedOrRefused } from '../../../conventions/index.js';
import { parseResourcePolicy } from '../../../policy/index.js';
import { invalidParameter } from '../dynamodb.errors.js';

const MAX_POLICY_BYTES = 20 * 1024;

export interface ResourcePolicy {
  document: string;
  /** A time in milliseconds, as on AWS. */
  revision: string;
}

/** The same document keeps its revision. */
export function revisePolicy(current: ResourcePolicy | undefined, document: string, now: number): ResourcePolicy {
  if (Buffer.byteLength(document) > MAX_POLICY_BYTES) {
    throw invalidParameter(`Maximum policy size of ${MAX_POLICY_BYTES} bytes exceeded`);
  }
  parsedOrRefused(
    () => parseResourcePolicy(document, { service: 'dynamodb', requireResource: true }),
    ({ message }) => invalidParameter(`Invalid policy document: ${message}`),
  );
  if (current?.document === document) {
    return current;
  }
  return { document, revision: String(Math.max(now, Number(current?.revision ?? 0) + 1)) };
}

export function policyIn({ policy }: { policy: string | null }): ResourcePolicy | undefined {
  return policy === null ? undefined : (JSON.parse(policy) as ResourcePolicy);
}
