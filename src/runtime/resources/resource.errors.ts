import { ServiceError } from '../../conventions/index.js';

/** Fails one resource, or its stack, with this reason. */
export const failure = (reason: string): ServiceError => new ServiceError('ResourceFailure', reason);

export const alreadyExists = (type: string, name: string): ServiceError =>
  failure(`Resource of type '${type}' with identifier '${name}' already exists.`);

export const invalidProperties = (reason: string): ServiceError => failure(`Model validation failed (${reason})`);
