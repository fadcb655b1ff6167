import { internalFailure } from '../protocols/protocol.errors.js';
import { isServiceError, ServiceError } from '../protocols/service-error.js';
import { DatabaseUnavailable, NotStorable, storageFailureOf } from '../storage/storage-failure.js';

/** 400, so that no SDK retries it. */
export const unsupportedOperation = (message: string): ServiceError =>
  new ServiceError('UnsupportedOperationException', message, { status: 400 });

export const unknownService = (name: string): ServiceError =>
  unsupportedOperation(`local-aws does not implement the service ${name}.`);

/** Whether the log should show the error's stack. */
export const isUnexpected = (error: unknown): boolean =>
  !isServiceError(error) && !(error instanceof DatabaseUnavailable) && !(error instanceof NotStorable);

export function toServiceError(error: unknown): ServiceError {
  if (isServiceError(error)) {
    return error;
  }
  if (error instanceof DatabaseUnavailable) {
    return new ServiceError(
      'ServiceUnavailable',
      `local-aws cannot reach its database: ${error.message}. Please try again.`,
      { status: 503 },
    );
  }
  if (error instanceof NotStorable) {
    return new ServiceError('ValidationException', `local-aws cannot store this: ${error.message}`, { status: 400 });
  }
  const failure = storageFailureOf(error);
  return internalFailure(
    failure
      ? `local-aws cannot use its state, as ${failure}`
      : 'local-aws met an unexpected error, which its log shows',
  );
}
