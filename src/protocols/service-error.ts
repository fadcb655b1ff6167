export interface ServiceErrorDetails {
  /** For a code that the service's model does not list, or lists with another status. Default 400. */
  status?: number;
  /** Further members of the error's body. */
  fields?: Record<string, unknown>;
  headers?: Record<string, string>;
  /** For a JSON error whose message AWS names otherwise than its model does. */
  messageMember?: 'message' | 'Message';
  /** For a service that speaks both protocols, where an error that its model lacks has another name in JSON. */
  jsonCode?: string;
  /** For a service that speaks both protocols, where the Query protocol has other words. */
  queryMessage?: string;
}

/** A refusal in the service's own words. `code` is the error's name in the SDK. */
export class ServiceError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly details: ServiceErrorDetails = {},
  ) {
    super(message);
  }
}

export function isServiceError(error: unknown, ...codes: string[]): error is ServiceError {
  return error instanceof ServiceError && (codes.length === 0 || codes.includes(error.code));
}
