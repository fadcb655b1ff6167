import { SERVICE_DESCRIPTIONS, type ServiceDescription } from '../../protocols/model/service-model.js';
import { ServiceError } from '../../protocols/service-error.js';

/** A version 2 signature names no service, and only the one that stores objects takes one. */
export function serviceSigningAs(signingName: string | undefined): ServiceDescription | undefined {
  return SERVICE_DESCRIPTIONS.find((service) =>
    signingName === undefined ? service.storesObjects : service.signingName === signingName,
  );
}

export function expiredToken(service: ServiceDescription | undefined): ServiceError {
  if (service?.storesObjects) {
    return new ServiceError('ExpiredToken', 'The provided token has expired.', { status: 400 });
  }
  const message = 'The security token included in the request is expired';
  return service?.speaksQuery
    ? new ServiceError('ExpiredToken', message, { status: 403 })
    : new ServiceError('ExpiredTokenException', message, { status: 400 });
}
