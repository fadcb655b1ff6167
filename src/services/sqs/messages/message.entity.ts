import type { Message as MessageDescription } from '@aws-sdk/client-sqs';
import type { Cause } from '../../../storage/database.js';
import { describeAttributes, md5OfAttributes, selectAttributes, type StoredAttribute } from './message-attributes.js';

export interface MessageContent {
  body: string;
  md5: string;
  attributes: StoredAttribute[];
  senderId: string;
  traceHeader?: string;
  deduplicationId?: string;
  /** The queue that gave the message up to this dead-letter queue. */
  sourceArn?: string;
  /** The request that sent it. */
  cause?: Cause;
}

export interface Message {
  /** Its place in its queue. */
  sequence: number;
  messageId: string;
  groupId: string | null;
  sentAt: number;
  visibleAt: number;
  receiveCount: number;
  firstReceivedAt: number | null;
  lastReceivedAt: number | null;
  content: MessageContent;
}

export const NEVER_RECEIVED = { receiveCount: 0, firstReceivedAt: null, lastReceivedAt: null };

export interface AttributeSelection {
  system: string[];
  user: string[];
}

/** Twenty digits, as on AWS, so that the numbers also sort as text. */
export function sequenceNumberOf(sequence: number): string {
  return `1${String(sequence).padStart(19, '0')}`;
}

function systemAttributesOf(message: Message, names: string[]): Record<string, string> | undefined {
  const { content } = message;
  const all = {
    SenderId: content.senderId,
    SentTimestamp: String(message.sentAt),
    ApproximateReceiveCount: String(message.receiveCount),
    ApproximateFirstReceiveTimestamp: message.firstReceivedAt?.toString(),
    AWSTraceHeader: content.traceHeader,
    DeadLetterQueueSourceArn: content.sourceArn,
    MessageGroupId: message.groupId ?? undefined,
    MessageDeduplicationId: content.deduplicationId,
    SequenceNumber: content.deduplicationId && sequenceNumberOf(message.sequence),
  };
  const selected = Object.entries(all).filter(
    (entry): entry is [string, string] => entry[1] !== undefined && (names.includes('All') || names.includes(entry[0])),
  );
  return selected.length === 0 ? undefined : Object.fromEntries(selected);
}

export function describeMessage(message: Message, selection: AttributeSelection, handle?: string): MessageDescription {
  const attributes = selectAttributes(message.content.attributes, selection.user);
  return {
    MessageId: message.messageId,
    ReceiptHandle: handle,
    MD5OfBody: message.content.md5,
    Body: message.content.body,
    Attributes: selection.system.length === 0 ? undefined : systemAttributesOf(message, selection.system),
    MD5OfMessageAttributes: md5OfAttributes(attributes),
    MessageAttributes: describeAttributes(attributes),
  };
}

export function stateOf({ visibleAt, lastReceivedAt }: Message, now: number): 'visible' | 'inFlight' | 'delayed' {
  if (visibleAt <= now) {
    return 'visible';
  }
  return lastReceivedAt === null ? 'delayed' : 'inFlight';
}
