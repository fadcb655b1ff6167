import { ServiceError } from '../../conventions/index.js';

export const invalidParameter = (message: string): ServiceError =>
  new ServiceError('InvalidParameterValue', message, { jsonCode: 'InvalidParameterValueException' });

export const invalidValue = (value: string | number, parameter: string, reason: string): ServiceError =>
  invalidParameter(`Value ${value} for parameter ${parameter} is invalid. Reason: ${reason}`);

export const notForQueueType = (value: string | number, parameter: string): ServiceError =>
  invalidValue(value, parameter, 'The request include parameter that is not valid for this queue type.');

export const missingParameter = (parameter: string): ServiceError =>
  new ServiceError('MissingParameter', `The request must contain the parameter ${parameter}.`, {
    jsonCode: 'MissingRequiredParameterException',
  });

export const invalidTagKey = (): ServiceError =>
  invalidParameter('Tag keys must be between 1 and 128 characters in length.');

export const queueDoesNotExist = (): ServiceError =>
  new ServiceError('QueueDoesNotExist', 'The specified queue does not exist.', {
    queryMessage: 'The specified queue does not exist for this wsdl version.',
  });

export const queueNameExists = (attribute: string): ServiceError =>
  new ServiceError(
    'QueueNameExists',
    `A queue already exists with the same name and a different value for attribute ${attribute}`,
  );

export const queueDeletedRecently = (): ServiceError =>
  new ServiceError(
    'QueueDeletedRecently',
    'You must wait 60 seconds after deleting a queue before you can create another with the same name.',
  );

export const invalidQueueName = (): ServiceError =>
  invalidParameter('Can only include alphanumeric characters, hyphens, or underscores. 1 to 80 in length');

export const invalidFifoQueueName = (): ServiceError =>
  invalidParameter(
    'The name of a FIFO queue can only include alphanumeric characters, hyphens, or underscores, must end with .fifo suffix and be 1 to 80 in length.',
  );

export const purgeInProgress = (queueName: string): ServiceError =>
  new ServiceError(
    'PurgeQueueInProgress',
    `Only one PurgeQueue operation on ${queueName} is allowed every 60 seconds.`,
  );

export const unknownAttribute = (name: string): ServiceError =>
  new ServiceError('InvalidAttributeName', `Unknown Attribute ${name}.`);

export const onlyForFifo = (name: string): ServiceError =>
  new ServiceError('InvalidAttributeName', `You can specify the ${name} only when FifoQueue is set to true.`);

export const invalidAttributeValue = (name: string, reason?: string): ServiceError =>
  new ServiceError(
    'InvalidAttributeValue',
    `Invalid value for the parameter ${name}.${reason ? ` Reason: ${reason}` : ''}`,
  );

export const conflictingEncryption = (): ServiceError =>
  new ServiceError(
    'InvalidAttributeValue',
    'You can use one type of server-side encryption (SSE) at one time. You can either enable KMS SSE or SQS SSE.',
  );

export const invalidNextToken = (): ServiceError => invalidParameter('Invalid NextToken value.');

export const tooManyTags = (queueName: string): ServiceError =>
  invalidParameter(`Too many tags added for queue ${queueName}.`);

export const tooManyActions = (count: number, limit: number): ServiceError =>
  new ServiceError('OverLimit', `${count} Actions were found, maximum allowed is ${limit}.`);

export const messageTooLong = (limit: number): ServiceError =>
  invalidParameter(`One or more parameters are invalid. Reason: Message must be shorter than ${limit} bytes.`);

export const entryTooLong = (limit: number): ServiceError =>
  invalidParameter(`One or more parameters cannot be validated. Reason: Message must be shorter than ${limit} bytes.`);

export const invalidMessageContents = (codePoint: number): ServiceError =>
  new ServiceError(
    'InvalidMessageContents',
    `Invalid binary character '#x${codePoint.toString(16).toUpperCase()}' was found in the message body, the set of allowed characters is #x9 | #xA | #xD | #x20 to #xD7FF | #xE000 to #xFFFD | #x10000 to #x10FFFF`,
  );

export const missingDeduplicationId = (): ServiceError =>
  invalidParameter(
    'The queue should either have ContentBasedDeduplication enabled or MessageDeduplicationId provided explicitly',
  );

export const receiptHandleIsInvalid = (handle: string): ServiceError =>
  new ServiceError('ReceiptHandleIsInvalid', `The input receipt handle "${handle}" is not a valid receipt handle.`);

export const receiptHandleExpired = (handle: string): ServiceError =>
  invalidValue(handle, 'ReceiptHandle', 'The receipt handle has expired.');

export const messageUnavailable = (handle: string): ServiceError =>
  invalidValue(handle, 'ReceiptHandle', 'Message does not exist or is not available for visibility timeout change.');

export const visibilityBeyondLimit = (seconds: number): ServiceError =>
  invalidValue(
    seconds,
    'VisibilityTimeout',
    'Total VisibilityTimeout for the message is beyond the limit [43200 seconds]',
  );

export const emptyBatch = (action: string): ServiceError =>
  new ServiceError('EmptyBatchRequest', `There should be at least one ${action}RequestEntry in the request.`);

export const tooManyEntries = (count: number): ServiceError =>
  new ServiceError(
    'TooManyEntriesInBatchRequest',
    `Maximum number of entries per request are 10. You have sent ${count}.`,
  );

export const invalidBatchEntryId = (): ServiceError =>
  new ServiceError(
    'InvalidBatchEntryId',
    'A batch entry id can only contain alphanumeric characters, hyphens and underscores. It can be at most 80 letters long.',
  );

export const batchEntryIdRepeated = (id: string): ServiceError =>
  new ServiceError('BatchEntryIdsNotDistinct', `Id ${id} repeated.`);

export const batchTooLong = (size: number, limit: number): ServiceError =>
  new ServiceError(
    'BatchRequestTooLong',
    `Batch requests cannot be longer than ${limit} bytes. You have sent ${size} bytes.`,
  );

export const resourceNotFound = (parameter: string): ServiceError =>
  new ServiceError(
    'ResourceNotFoundException',
    `The resource that you specified for the ${parameter} parameter doesn't exist.`,
  );

export const moveTaskNotFound = (): ServiceError =>
  new ServiceError('ResourceNotFoundException', 'Task does not exist.');

export const moveTaskAlreadyRunning = (): ServiceError =>
  invalidParameter(
    'There is already a task running. Only one active task is allowed for a source queue arn at a given time.',
  );

export const moveTaskNotRunning = (): ServiceError => invalidParameter('Only active tasks can be cancelled.');

export const notADeadLetterQueue = (): ServiceError =>
  invalidParameter('Source queue must be configured as a Dead Letter Queue.');

export const moveBetweenQueueTypes = (): ServiceError =>
  invalidParameter('The source queue and the destination queue must be of the same type.');
