import { firstRepeated } from '../../../conventions/index.js';
import { constraintFailed, duplicateKeys, invalid } from '../dynamodb.errors.js';
import { tableName } from '../dynamodb.schemas.js';

/** The members of a batch's RequestItems: a table's name, and what is asked of it. */
export function batchEntries<Asked>(
  requestItems: Record<string, Asked> | undefined,
  action: string,
): [string, Asked][] {
  const entries = Object.entries(requestItems ?? {});
  if (entries.length === 0) {
    throw invalid(`The requestItems parameter is required for ${action}`);
  }
  if (entries.some(([name]) => tableName.validate(name).error)) {
    throw constraintFailed(
      'requestItems',
      undefined,
      'Map keys must satisfy constraint: [Member must have length less than or equal to 255, Member must have length greater than or equal to 3, Member must satisfy regular expression pattern: [a-zA-Z0-9_.-]+]',
    );
  }
  return entries;
}

export function assertBatchSize(count: number, limit: number, action: string): void {
  if (count > limit) {
    throw invalid(`Too many items requested for the ${action} call`);
  }
}

export function assertDistinctKeys(targets: string[]): void {
  if (firstRepeated(targets) !== undefined) {
    throw duplicateKeys();
  }
}
