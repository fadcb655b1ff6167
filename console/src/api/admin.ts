export type { AuditEntry } from '../../../src/audit/audit-entry';
export type { Fault } from '../../../src/audit/faults/fault';
export type { ClockReading } from '../../../src/admin/clock/clock-reading';
export type { ConsoleSettings } from '../../../src/admin/console/console-settings';
export type { Location } from '../../../src/admin/locations/location';
export type { PeekedMessage } from '../../../src/admin/sqs/peeked-message';
export type { Snapshot } from '../../../src/admin/state/snapshot';

export const adminUrl = (path: string, query?: Record<string, string>): string =>
  query ? `/_local/${path}?${new URLSearchParams(query).toString()}` : `/_local/${path}`;

async function answerOf<Answer>(request: Promise<Response>): Promise<Answer> {
  const response = await request;
  const answer: unknown = await response.json();
  if (!response.ok) {
    throw new Error((answer as { message: string }).message);
  }
  return answer as Answer;
}

export const admin = {
  get: <Answer>(path: string, query?: Record<string, string>): Promise<Answer> =>
    answerOf(fetch(adminUrl(path, query), { cache: 'no-store' })),
  send: (method: string, path: string, body?: object): Promise<unknown> =>
    answerOf(fetch(adminUrl(path), { method, body: body instanceof Blob ? body : JSON.stringify(body) })),
};
