import { internalFailure } from '../protocols/protocol.errors.js';
import { isServiceError, ServiceError } from '../protocols/service-error.js';
import { storageFailureOf } from '../storage/storage-failure.js';

/** 400, so that no SDK retries it. */
export const unsupportedOperation = (message: string): ServiceError =>
  new ServiceError('UnsupportedOperationException', message, { status: 400 });

export const unknownService = (name: string): ServiceError =>
  unsupportedOperation(`local-aws does not implement the service ${name}.`);

export function toServiceError(error: unknown): ServiceError {
  if (isServiceError(error)) {
    return error;
  }
  const failure = storageFailureOf(error);
  return internalFailure(
    failure
      ? `local-aws cannot use its state, as ${failure}`
      : 'local-aws met an unexpected error, which its log shows',
  );
}
