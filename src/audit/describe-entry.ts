import type { AuditEntry } from './audit-entry.js';

/** A request's line in the log and in `local-aws tail`. */
export function describeEntry(entry: AuditEntry): string {
  const { parentId, service, action, status, durationMs, resource, errorCode, errorMessage, remarks = [] } = entry;
  const summary = `${parentId ? '  ↳ ' : ''}${service} ${action} ${status} ${durationMs.toFixed(1)}ms`;
  const refusal = errorCode && `${errorCode}: ${errorMessage ?? ''}`;
  return [summary, resource, refusal, ...remarks].filter(Boolean).join('  ');
}
