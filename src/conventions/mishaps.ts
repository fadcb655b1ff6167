import { ServiceError } from '../protocols/service-error.js';

/** What a fault asks of a handler, as AWS may do it unasked. */
export interface Mishap {
  /** So many of a batch's entries fail, counted from its end. */
  failEntries?: number;
  /** What they fail with. */
  error?: ServiceError;
  duplicate?: boolean;
  reorder?: boolean;
}

export const MISHAP_KINDS = ['failEntries', 'duplicate', 'reorder'] as const;
export type MishapKind = (typeof MISHAP_KINDS)[number];

interface Struck {
  readonly mishap?: Mishap;
}

/** The entries to process, and those that a fault fails. */
export function splitBatch<Entry>(entries: Entry[], { mishap }: Struck): [spared: Entry[], failed: Entry[]] {
  const sparedCount = Math.max(0, entries.length - (mishap?.failEntries ?? 0));
  return [entries.slice(0, sparedCount), entries.slice(sparedCount)];
}

/** The members that most services give a failed entry. */
export function entryFailure({ mishap }: Struck): { Code: string; Message: string; SenderFault: boolean } {
  const { code, message, details } =
    mishap?.error ??
    new ServiceError('InternalError', 'We encountered an internal error. Please try again.', { status: 500 });
  return { Code: code, Message: message, SenderFault: (details.status ?? 400) < 500 };
}
