import type { SendMessageRequest } from '@aws-sdk/client-sqs';
import type { Valid } from '../../../runtime/index.js';
import { MAX_DELAY_SECONDS } from '../queues/queue-attributes.js';
import type { Queue } from '../queues/queue.entity.js';
import * as errors from '../sqs.errors.js';
import { FORBIDDEN_CHARACTER, sizeOfAttributes } from './message-attributes.js';

/** A message as SendMessage or an entry of SendMessageBatch gives it. */
export type OutgoingMessage = Valid<Omit<SendMessageRequest, 'QueueUrl'>>;

const IDENTIFIER = /^[\x21-\x7e]{1,128}$/;

export function sizeOfMessage({ MessageBody, MessageAttributes }: OutgoingMessage): number {
  return Buffer.byteLength(MessageBody) + sizeOfAttributes(MessageAttributes);
}

export function assertIdentifier(parameter: string, value: string | undefined): void {
  if (value !== undefined && !IDENTIFIER.test(value)) {
    const reason = `${parameter} can only include alphanumeric and punctuation characters. 1 to 128 in length.`;
    throw errors.invalidValue(value, parameter, reason);
  }
}

/** The rules that depend on the queue's type. Breaking one fails a whole batch. */
export function assertFitsQueueType(queue: Queue, message: OutgoingMessage): void {
  const { DelaySeconds, MessageGroupId, MessageDeduplicationId } = message;
  if (!queue.isFifo) {
    if (MessageDeduplicationId !== undefined) {
      throw errors.notForQueueType(MessageDeduplicationId, 'MessageDeduplicationId');
    }
    return;
  }
  if (MessageGroupId === undefined) {
    throw errors.missingParameter('MessageGroupId');
  }
  if (DelaySeconds) {
    throw errors.notForQueueType(DelaySeconds, 'DelaySeconds');
  }
  if (MessageDeduplicationId === undefined && queue.attributes.ContentBasedDeduplication !== 'true') {
    throw errors.missingDeduplicationId();
  }
}

/** The rules that fail one entry of a batch, not all. */
export function assertSendable(queue: Queue, message: OutgoingMessage): void {
  const { MessageBody, DelaySeconds = 0 } = message;
  if (MessageBody === '') {
    throw errors.missingParameter('MessageBody');
  }
  const limit = Number(queue.attributes.MaximumMessageSize);
  if (sizeOfMessage(message) > limit) {
    throw 'Id' in message ? errors.entryTooLong(limit) : errors.messageTooLong(limit);
  }
  const forbidden = FORBIDDEN_CHARACTER.exec(MessageBody)?.[0].codePointAt(0);
  if (forbidden !== undefined) {
    throw errors.invalidMessageContents(forbidden);
  }
  if (DelaySeconds < 0 || DelaySeconds > MAX_DELAY_SECONDS) {
    throw errors.invalidValue(DelaySeconds, 'DelaySeconds', `DelaySeconds must be >= 0 and <= ${MAX_DELAY_SECONDS}.`);
  }
  assertIdentifier('MessageGroupId', message.MessageGroupId);
  assertIdentifier('MessageDeduplicationId', message.MessageDeduplicationId);
}
