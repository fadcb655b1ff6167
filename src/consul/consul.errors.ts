import { ServiceError } from '../conventions/index.js';
import { MAX_BODY_BYTES, MAX_OPERATIONS } from './consul.limits.js';
import { queryHeaders } from './indexes/indexed.js';

export interface OperationFailure {
  OpIndex: number;
  What: string;
}

/** As Go's `%q` shows it. */
export const quoted = (text: string): string => JSON.stringify(text);

export const badRequest = (message: string): ServiceError => new ServiceError('BadRequest', message, { status: 400 });

export const decodeFailed = (reason: string): ServiceError => badRequest(`Request decode failed: ${reason}`);

export const conflictingFlags = (...flags: string[]): ServiceError =>
  badRequest(`Conflicting flags: ${flags.join(', ')}`);

export const conflictingConsistency = (): ServiceError =>
  badRequest('Cannot specify ?stale with ?consistent, conflicting semantics.');

export const invalidTtl = (ttl: string): ServiceError =>
  badRequest(`Invalid Session TTL '${ttl}', must be between [1s=24h0m0s]`);

export const invalidBehavior = (behavior: string): ServiceError => badRequest(`Invalid Behavior setting '${behavior}'`);

export const missingNode = (node: string, registered: string): ServiceError =>
  badRequest(`Missing node registration for ${quoted(node)}: the only node is ${quoted(registered)}`);

export const missingCheck = (check: string): ServiceError => badRequest(`Missing check '${check}' registration`);

/** Consul sends no text with it, but does send the index on which to wait for the key. */
export const keyNotFound = (index: number): ServiceError =>
  new ServiceError('KeyNotFound', '', { status: 404, headers: queryHeaders(index) });

export const sessionNotFound = (id: string): ServiceError =>
  new ServiceError('SessionNotFound', `Session id '${id}' not found`, { status: 404 });

/** Consul's status for it is indeed 500. */
export const invalidSession = (id: string): ServiceError =>
  new ServiceError('InvalidSession', id === '' ? 'missing session' : `invalid session ${quoted(id)}`, { status: 500 });

export const methodNotAllowed = (method: string, allowed: string[]): ServiceError =>
  new ServiceError('MethodNotAllowed', `method ${method} not allowed`, {
    status: 405,
    headers: { Allow: allowed.join(',') },
  });

export const operationFailed = (what: string): ServiceError =>
  new ServiceError('OperationFailed', what, { status: 409 });

/** The one refusal whose body is JSON. */
export const transactionRolledBack = (failures: OperationFailure[]): ServiceError =>
  new ServiceError('TransactionRolledBack', failures.map(({ What }) => What).join('; '), {
    status: 409,
    fields: { Results: null, Errors: failures },
  });

/** Terraform splits a state into chunks only if it finds the words "too large". */
export const bodyTooLarge = (bytes?: number): ServiceError =>
  new ServiceError(
    'RequestTooLarge',
    `Request body${bytes ? `(${bytes} bytes)` : ''} too large, max size: ${MAX_BODY_BYTES} bytes.`,
    { status: 413 },
  );

export const tooManyOperations = (count: number): ServiceError =>
  new ServiceError('TooManyOperations', `Transaction contains too many operations (${count} > ${MAX_OPERATIONS})`, {
    status: 413,
  });

/** Not 404, which clients take to mean that there is nothing yet. */
export const notImplemented = (message: string): ServiceError =>
  new ServiceError('NotImplemented', message, { status: 501 });
