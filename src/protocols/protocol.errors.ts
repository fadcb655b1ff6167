import { ServiceError } from './service-error.js';

export const serializationFailed = (message: string): ServiceError =>
  new ServiceError('SerializationException', message);

export const malformedQueryString = (): ServiceError =>
  new ServiceError('MalformedQueryString', 'The query string contains a syntax error.');

export const malformedInput = (message: string): ServiceError => new ServiceError('MalformedInput', message);

export const missingAction = (): ServiceError =>
  new ServiceError('MissingAction', 'The request is missing an action or a required parameter.');

export const invalidAction = (action: string, version: string): ServiceError =>
  new ServiceError('InvalidAction', `Could not find operation ${action} for version ${version}`);

export const actionNotAtEndpoint = (action: string): ServiceError =>
  new ServiceError('InvalidAction', `The action ${action} is not valid for this endpoint.`);

export const noOperation = (): ServiceError =>
  new ServiceError('UnknownOperationException', 'The request names no action.', { status: 404 });

export const unknownOperation = (target: string): ServiceError =>
  new ServiceError('UnknownOperationException', `The operation ${target} is not known.`);

export const requestTooLarge = (limit: number): ServiceError =>
  new ServiceError('RequestEntityTooLarge', `Request body must be no longer than ${limit} bytes.`, { status: 413 });

/** 503, which every SDK retries. */
export const tooManyBodies = (): ServiceError =>
  new ServiceError('ServiceUnavailable', 'local-aws is receiving too many large requests at once. Please try again.', {
    status: 503,
  });

export const incompleteBody = (): ServiceError =>
  new ServiceError(
    'IncompleteBody',
    'You did not provide the number of bytes specified by the Content-Length HTTP header',
  );

export const incompleteSignature = (): ServiceError =>
  new ServiceError(
    'IncompleteSignature',
    'Credential must have exactly 5 slash-delimited elements, e.g. keyid/date/region/service/term',
  );

export const internalFailure = (reason: string): ServiceError =>
  new ServiceError('InternalFailure', `The request processing has failed: ${reason}.`, { status: 500 });
