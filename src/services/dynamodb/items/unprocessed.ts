import { dictionary, splitBatch, type RequestContext } from '../../../conventions/index.js';
import { throughputExceeded } from '../dynamodb.errors.js';

/** How many of a batch's entries a fault spares. As on AWS, a batch of which none can be processed fails whole. */
export function sparedOf(count: number, context: RequestContext): number {
  const [{ length }] = splitBatch(Array.from({ length: count }), context);
  if (length === 0) {
    throw context.mishap?.error ?? throughputExceeded();
  }
  return length;
}

/** The entries of all tables that come after the first `count`. */
export function entriesAfter<Entry>(count: number, byTable: [string, Entry[]][]): Record<string, Entry[]> {
  const left = dictionary<Entry[]>();
  const all = byTable.flatMap(([name, entries]) => entries.map((entry) => [name, entry] as const));
  all.slice(count).forEach(([name, entry]) => (left[name] ??= []).push(entry));
  return left;
}
