export type { AuditEntry } from '../../../src/audit/audit-entry';
export type { Fault } from '../../../src/audit/faults/fault';
export type { ClockReading } from '../../../src/admin/clock/clock-reading';
export type { ConsoleSettings } from '../../../src/admin/console/console-settings';
export type { Location } from '../../../src/admin/locations/location';
export type { PeekedMessage } from '../../../src/admin/sqs/peeked-message';
export type { Snapshot } from '../../../src/admin/state/snapshot';

import { rememberedToken, tokenHeader, TokenRefused } from './token';

const adminUrl = (path: string, query?: Record<string, string>): string =>
  query ? `/_local/${path}?${new URLSearchParams(query).toString()}` : `/_local/${path}`;

/** For a stream or a download, which can send no header. */
export function adminUrlWithToken(path: string, query?: Record<string, string>): string {
  const token = rememberedToken();
  return adminUrl(path, token === undefined ? query : { ...query, token });
}

async function answerOf<Answer>(request: Promise<Response>): Promise<Answer> {
  const response = await request;
  const answer: unknown = await response.json();
  if (!response.ok) {
    throw new (response.status === 401 ? TokenRefused : Error)((answer as { message: string }).message);
  }
  return answer as Answer;
}

export const admin = {
  get: <Answer>(path: string, query?: Record<string, string>): Promise<Answer> =>
    answerOf(fetch(adminUrl(path, query), { cache: 'no-store', headers: tokenHeader() })),
  send: (method: string, path: string, body?: object): Promise<unknown> =>
    answerOf(
      fetch(adminUrl(path), {
        method,
        headers: tokenHeader(),
        body: body instanceof Blob ? body : JSON.stringify(body),
      }),
    ),
};
