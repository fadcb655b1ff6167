import type { ActionName, ErrorName, ServiceName } from '../generated/names.js';

/** Any string will do, and an editor offers these. */
export type Suggested<Names extends string> = Names | (string & {});

/** What a service does by itself, with no call that would show it. */
export type Happening = 'DeadLetter' | 'Discard' | 'Expire';

export interface AuditEntry {
  requestId: string;
  /** The request that caused this one. */
  parentId?: string;
  /** The client's request that began it all, however many calls, jobs and queues lie between. */
  traceId: string;
  /** ISO 8601, by the instance's clock. */
  time: string;
  service: string;
  action: string;
  accountId: string;
  region: string;
  principal: string;
  resource?: string;
  status: number;
  errorCode?: string;
  errorMessage?: string;
  /** It succeeded, but the call that it was part of failed afterwards, and took its effect back. */
  rolledBack?: true;
  /** The init file made it. */
  byInit?: true;
  durationMs: number;
  remarks?: string[];
  /** Without secrets and binary values, and cut short where it is large. */
  input: unknown;
}

export interface AuditFilter<Service extends string = string> {
  service?: Service | ServiceName;
  action?: Suggested<ActionName<Service> | Happening>;
  /** A name or an ARN; `*` stands for any text. */
  resource?: string;
  status?: number;
  errorCode?: Suggested<ErrorName<Service>>;
  /** Whether it had its effect: it was neither refused nor rolled back. */
  succeeded?: boolean;
  accountId?: string;
  requestId?: string;
  /** Only the calls that this request caused directly. */
  parentId?: string;
  /** All that one client's request caused. */
  traceId?: string;
}

export interface AuditQuery<Service extends string = string> extends AuditFilter<Service> {
  /** By default, 100. */
  limit?: number;
}
