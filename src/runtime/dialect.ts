import type { Violation } from '../conventions/index.js';
import type { Structure } from '../protocols/model/shapes.js';
import type { ServiceError } from '../protocols/service-error.js';

/** How one service words and limits what every service has. */
export interface Dialect {
  /** By default, `constraintError` with the protocol's usual code. */
  invalidInput?: (violations: [Violation, ...Violation[]], action: string) => ServiceError;
  notImplemented?: (message: string) => ServiceError;
  maxBodyBytes?: number;
  /** For a JSON request with a list or a map that is longer than any could be. */
  tooManyMembers?: () => ServiceError;
  /** Adds to an injected error the members that the service's own would have. */
  completeFault?: (error: ServiceError, input: Structure) => ServiceError;
  /** Members that a JSON or Query request may give through its path. */
  inputFromPath?: (path: string, action: string) => Record<string, unknown>;
  /** For an action of the Query protocol that the service lacks. */
  unknownAction?: (action: string) => ServiceError;
  /** Members to keep out of the audit log besides those that AWS's model marks. */
  secretMembers?: string[];
}
