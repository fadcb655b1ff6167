import { ServiceError } from '../../conventions/index.js';

export const refusal = (message: string): ServiceError => new ServiceError('InvalidParameterException', message);

export const invalidParameter = (detail: string): ServiceError => refusal(`Invalid parameter: ${detail}`);

export const invalidBecause = (parameter: string, reason: string): ServiceError =>
  invalidParameter(`${parameter} Reason: ${reason}`);

export const invalidSmsEndpoint = (endpoint: string): ServiceError => refusal(`Invalid SMS endpoint: ${endpoint}`);

export const invalidNextToken = (): ServiceError => invalidParameter('NextToken');

export const invalidToken = (): ServiceError => refusal('Invalid token');

export const invalidMessageAttribute = (message: string): ServiceError =>
  new ServiceError('InvalidParameterValueException', message);

export const notFound = (kind: 'Topic' | 'Subscription' | 'PlatformApplication' | 'Endpoint'): ServiceError =>
  new ServiceError('NotFoundException', `${kind} does not exist`);

export const resourceNotFound = (): ServiceError =>
  new ServiceError('ResourceNotFoundException', 'Resource does not exist');

export const tooManyTags = (): ServiceError =>
  new ServiceError('TagLimitExceededException', 'Could not complete request: tag quota of per resource exceeded');

export const topicHasArchive = (): ServiceError =>
  new ServiceError('InvalidStateException', 'Invalid state: Cannot delete a topic with an ArchivePolicy');

export const tooManyFilterPolicies = (limit: number): ServiceError =>
  new ServiceError('FilterPolicyLimitExceededException', `A topic can have at most ${limit} filter policies.`);

export const signatureRequired = (): ServiceError =>
  new ServiceError('AuthorizationErrorException', 'This action requires an authenticated request');

export const endpointDisabled = (): ServiceError =>
  new ServiceError('EndpointDisabledException', 'Endpoint is disabled');

export const applicationDisabled = (): ServiceError =>
  new ServiceError('PlatformApplicationDisabledException', 'Platform application is disabled');

export const emptyBatch = (): ServiceError =>
  new ServiceError('EmptyBatchRequestException', "The batch request doesn't contain any entries.");

export const tooManyEntries = (): ServiceError =>
  new ServiceError(
    'TooManyEntriesInBatchRequestException',
    'The batch request contains more entries than permissible.',
  );

export const invalidBatchEntryId = (): ServiceError =>
  new ServiceError(
    'InvalidBatchEntryIdException',
    "The Id of a batch entry in a batch request doesn't abide by the specification.",
  );

export const batchEntryIdRepeated = (): ServiceError =>
  new ServiceError('BatchEntryIdsNotDistinctException', 'Two or more batch entries in the request have the same Id.');

export const batchTooLong = (): ServiceError =>
  new ServiceError(
    'BatchRequestTooLongException',
    'The length of all the messages put together is more than the limit.',
  );

export const numberOptedOut = (): ServiceError =>
  new ServiceError('OptedOutException', 'The phone number has opted out of receiving SMS messages.');

export const sandboxRefusal = (message: string): ServiceError => new ServiceError('UserErrorException', message);

export const sandboxNumberNotFound = (): ServiceError =>
  new ServiceError('ResourceNotFoundException', 'The destination phone number is not in the SMS sandbox.');

export const verificationFailed = (message: string): ServiceError =>
  new ServiceError('VerificationException', message, { fields: { Status: 'Failed' } });
