import type { ActionName, ErrorName, ServiceName } from '../../generated/names.js';
import type { Suggested } from '../audit-entry.js';

export interface FaultRule<Service extends string = string> {
  /** A service's id, such as `sqs` or `consul`. */
  service: Service | ServiceName;
  /** By default, every action. */
  action?: Suggested<ActionName<Service>>;
  /** By default, every account. */
  accountId?: string;
  /** A name, ARN or URL that the request holds; `*` stands for any text. */
  resource?: string;
  /** The name of one of the service's errors, or of one that all services have. */
  error?: Suggested<ErrorName<Service>>;
  /** Replaces the error's own status, and admits a name that the service does not list. */
  status?: number;
  latencyMs?: number;
  /** Closes the connection without an answer. */
  drop?: boolean;
  /** Fails this many entries of a batch, from its end, and lets the others through. `error` is then theirs. */
  failEntries?: number;
  /** Delivers a message of a standard queue or topic twice. */
  duplicate?: boolean;
  /** Lets a receive from a standard queue take the newest messages first. */
  reorder?: boolean;
  /** From 0 to 1. The same `seed` strikes the same calls in every run. */
  probability?: number;
  seed?: number;
  /** The fault ends after this many strikes. */
  times?: number;
}

export interface Fault extends FaultRule {
  id: string;
  /** How often it has struck. */
  hits: number;
}
