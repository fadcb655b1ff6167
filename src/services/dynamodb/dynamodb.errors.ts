import type { CancellationReason } from '@aws-sdk/client-dynamodb';
import { constraintError, ServiceError, type RequestContext } from '../../conventions/index.js';
import type { Item } from './values/attribute-value.js';

export const invalid = (message: string): ServiceError => new ServiceError('ValidationException', message);

export const invalidParameter = (reason: string): ServiceError =>
  invalid(`One or more parameter values were invalid: ${reason}`);

/** AWS's standard wording, for the constraints that no Joi rule expresses. */
export const constraintFailed = (location: string, shownValue: string | undefined, constraint: string): ServiceError =>
  constraintError('ValidationException', [{ type: 'any.custom', path: [], location, shownValue, constraint }]);

export const resourceNotFound = (detail?: string): ServiceError =>
  new ServiceError('ResourceNotFoundException', `Requested resource not found${detail ? `: ${detail}` : ''}`);

export const noSuchTable = (name: string): ServiceError => resourceNotFound(`Table: ${name} not found`);

export const noSuchStream = (arn: string): ServiceError => resourceNotFound(`Stream: ${arn} not found`);

export const tableNotFound = (name: string): ServiceError =>
  new ServiceError('TableNotFoundException', `Table not found: ${name}`);

export const accessDenied = ({ principal, action, notes }: RequestContext): ServiceError =>
  new ServiceError(
    'AccessDeniedException',
    `User: ${principal.arn} is not authorized to perform: dynamodb:${action} on resource: ${notes.resource ?? '*'} because no resource-based policy allows the dynamodb:${action} action`,
  );

export const tableInUse = (name: string): ServiceError =>
  new ServiceError('ResourceInUseException', `Table already exists: ${name}`);

export const tableAlreadyExists = (name: string): ServiceError =>
  new ServiceError('TableAlreadyExistsException', `Table already exists: ${name}`);

export const tableIsProtected = (): ServiceError =>
  invalid(
    'Resource cannot be deleted as it is currently protected against deletion. Disable deletion protection first.',
  );

export const limitExceeded = (reason: string): ServiceError =>
  new ServiceError('LimitExceededException', `Subscriber limit exceeded: ${reason}`);

export const backupNotFound = (arn: string): ServiceError =>
  new ServiceError('BackupNotFoundException', `Backup not found: ${arn}`);

export const policyNotFound = (detail: string): ServiceError =>
  new ServiceError(
    'PolicyNotFoundException',
    `Resource-based policy not found for the provided ResourceArn: ${detail}`,
  );

export const invalidResourceArn = (arn: string): ServiceError =>
  invalid(`Invalid TableArn: Invalid ResourceArn provided as input ${arn}`);

export const unusableKey = (code: string, reason: string): ServiceError =>
  invalid(`KMS validation error: com.amazonaws.services.kms.model.${code}: ${reason}`);

export const invalidNextToken = (): ServiceError => invalid('Invalid NextToken');

export const keyMismatch = (): ServiceError => invalid('The provided key element does not match the schema');

export const keyTypeMismatch = (): ServiceError =>
  invalid("Key attribute's data type should match its data type in table's schema");

export const emptyKey = (type: string, name: string): ServiceError =>
  invalid(`One or more parameter values are not valid. ${cannotBeEmpty(type)} Key: ${name}`);

export const emptyIndexKey = (type: string, indexName: string, name: string): ServiceError =>
  invalid(
    `One or more parameter values are not valid. A value specified for a secondary index key is not supported. ${cannotBeEmpty(type)} IndexName: ${indexName}, IndexKey: ${name}`,
  );

export const emptyIndexKeyInUpdate = (type: string): ServiceError =>
  invalid(
    `One or more parameter values are not valid. The update expression attempted to update a secondary index key to a value that is not supported. ${cannotBeEmpty(type)}`,
  );

function cannotBeEmpty(type: string): string {
  return `The AttributeValue for a key attribute cannot contain an empty ${type === 'S' ? 'string' : 'binary'} value.`;
}

export const nestedTooDeeply = (): ServiceError => invalid('Nesting Levels have exceeded supported limits');

export const updatedItemTooLarge = (): ServiceError =>
  invalid('Item size to update has exceeded the maximum allowed size');

export const duplicateKeys = (): ServiceError => invalid('Provided list of item keys contains duplicates');

export const conditionFailed = (item?: Item): ServiceError =>
  new ServiceError(
    'ConditionalCheckFailedException',
    'The conditional request failed',
    item && { fields: { Item: item }, messageMember: 'Message' },
  );

export const duplicateItem = (): ServiceError =>
  new ServiceError('DuplicateItemException', 'Duplicate primary key exists in table');

export const transactionCanceled = (reasons: CancellationReason[]): ServiceError =>
  new ServiceError(
    'TransactionCanceledException',
    `Transaction cancelled, please refer cancellation reasons for specific reasons [${reasons.map(({ Code }) => Code).join(', ')}]`,
    { fields: { CancellationReasons: reasons } },
  );

export const idempotentParameterMismatch = (): ServiceError =>
  new ServiceError(
    'IdempotentParameterMismatchException',
    'The request uses the same client token as a previous, but non-identical request.',
  );

export const expiredIterator = (): ServiceError =>
  new ServiceError('ExpiredIteratorException', 'The provided iterator exceeds the maximum age allowed.');

export const trimmedDataAccess = (): ServiceError =>
  new ServiceError(
    'TrimmedDataAccessException',
    'The operation attempted to read past the oldest stream record in a shard.',
  );

export const throughputExceeded = (): ServiceError =>
  new ServiceError(
    'ProvisionedThroughputExceededException',
    'You exceeded your maximum allowed provisioned throughput.',
  );
