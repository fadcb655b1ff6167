import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { ServiceId } from '../platform/index.js';
import type { ServiceError } from '../protocols/service-error.js';
import type { PayloadVerifier } from '../protocols/signatures/payload-verifier.js';
import type { Signature } from '../protocols/signatures/signature.js';
import type { Transaction } from '../storage/index.js';
import type { Scope } from './arn.js';
import type { Mishap } from './mishaps.js';
import type { Principal } from './principal.js';

/** What came of checking a request's signature. The authorizer acts on it, so that a refusal has an audit entry. */
export interface Authentication {
  readonly isUnsigned: boolean;
  signature?: Signature;
  payload?: PayloadVerifier;
  failure?: ServiceError;
  /** What the failure's own words leave out. */
  advice?: string;
}

/** The client that waits for the answer. */
export interface Caller {
  readonly gone: boolean;
  /** Made on first use: most actions never wait, and a signal is dear. */
  readonly signal: AbortSignal;
  /** One who only looks, as the console does when it polls, meets no fault and leaves no audit entry. */
  readonly isObserver?: boolean;
}

/** What a call brings to the dispatcher. */
export interface CallContext extends Scope {
  readonly requestId: string;
  /** The id of the client's request that began it all. */
  readonly traceId: string;
  /** Only for jobs: see `Epochs`. */
  readonly epoch?: AbortSignal;
  readonly principal: Principal;
  /** Scheme, host and port for URLs in the response. */
  readonly baseUrl: string;
  readonly caller: Caller;
  /** Undefined for jobs and for calls between services. */
  readonly http?: IncomingMessage;
  /** The request that caused this one. */
  readonly parentId?: string;
  /** The service that makes this call on the principal's behalf. */
  readonly viaService?: ServiceId;
  /** Where one service calls through another, the first of them. */
  readonly firstViaService?: ServiceId;
  /** The client's X-Amzn-Trace-Id, which AWS passes on to the messages that a request causes. */
  readonly xrayHeader?: string;
  readonly transaction?: Transaction;
  /** Undefined while access control is off, and for calls that no client made. */
  readonly authentication?: Authentication;
  /** Made by the admin API or the init file, which no policy binds. */
  readonly isAdmin?: boolean;
  readonly isInit?: boolean;
}

/** What a handler adds to its audit entry. Never a secret. */
export interface AuditNotes {
  /** The ARN, or for Consul the key, that the action was about. */
  resource?: string;
  /** Why something did not happen, such as a message that a filter dropped. Also logged. */
  remarks?: string[];
}

export interface RequestContext extends CallContext {
  readonly service: ServiceId;
  readonly action: string;
  readonly notes: AuditNotes;
  readonly mishap?: Mishap;
}

const STEADY_CALLER: Caller = {
  gone: false,
  get signal() {
    return new AbortController().signal;
  },
};

/** The context of work that no client waits for. It has no transaction. */
export function backgroundContext({ accountId, region }: Scope, principal: Principal, baseUrl: string): CallContext {
  const requestId = randomUUID();
  return { requestId, traceId: requestId, accountId, region, principal, baseUrl, caller: STEADY_CALLER };
}
