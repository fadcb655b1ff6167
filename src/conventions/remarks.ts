import type { RequestContext } from './request-context.js';

const MAX_REMARKS = 100;
const MAX_LENGTH = 1000;

/** Tells the log and the audit entry why something did not happen. Bounded, as one call may fan out widely. */
export function remark({ notes }: RequestContext, text: string): void {
  const remarks = (notes.remarks ??= []);
  if (remarks.length <= MAX_REMARKS) {
    remarks.push(remarks.length < MAX_REMARKS ? text.slice(0, MAX_LENGTH) : 'Further remarks are left out.');
  }
}
