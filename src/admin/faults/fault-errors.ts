import { ServiceError } from '../../conventions/index.js';
import type { ServiceModel } from '../../protocols/model/service-model.js';
import { AdminError } from '../admin-error.js';

/** Errors that the API references list as common to all actions, and so no model holds. */
const COMMON_ERRORS = new Map<string, [status: number, message: string]>([
  ['AccessDenied', [403, 'Access Denied']],
  ['AccessDeniedException', [400, 'You do not have sufficient access to perform this action.']],
  ['ExpiredToken', [400, 'The provided token has expired.']],
  ['ExpiredTokenException', [400, 'The security token included in the request is expired']],
  ['Forbidden', [403, 'Permission denied']],
  ['InternalError', [500, 'We encountered an internal error. Please try again.']],
  ['InternalFailure', [500, 'The request processing has failed because of an unknown error, exception or failure.']],
  ['InternalServerError', [500, 'Internal server error']],
  ['InvalidClientTokenId', [403, 'The security token included in the request is invalid.']],
  [
    'RequestTimeout',
    [400, 'Your socket connection to the server was not read from or written to within the timeout period.'],
  ],
  ['ServiceUnavailable', [503, 'The request has failed due to a temporary failure of the server.']],
  ['SlowDown', [503, 'Please reduce your request rate.']],
  ['Throttling', [400, 'Rate exceeded']],
  ['ThrottlingException', [400, 'Rate exceeded']],
  ['TooManyRequests', [429, 'Too Many Requests']],
  ['UnrecognizedClientException', [400, 'The security token included in the request is invalid.']],
  ['ValidationError', [400, 'The input fails to satisfy the constraints specified by an AWS service.']],
  ['ValidationException', [400, 'The input fails to satisfy the constraints specified by an AWS service.']],
]);

export function faultError(model: ServiceModel | undefined, name: string, status?: number): ServiceError {
  const own = [...(model?.errors.values() ?? [])];
  const modelled = own.find((error) => error.name === name || error.queryCode === name);
  const [commonStatus, message = `${name}, injected by local-aws`] = COMMON_ERRORS.get(name) ?? [];
  const knownStatus = status ?? modelled?.status ?? commonStatus;
  if (knownStatus === undefined) {
    const names = new Set([...own.map((error) => error.name), ...COMMON_ERRORS.keys()]);
    throw new AdminError(
      `The service has no error ${name}. Give a status with it, or choose from: ${[...names].join(', ')}.`,
    );
  }
  return new ServiceError(modelled?.name ?? name, message, { status: knownStatus });
}
