import { decodeOpaqueToken, encodeOpaqueToken } from '../../../conventions/index.js';
import type { Queue } from '../queues/queue.entity.js';
import { receiptHandleIsInvalid } from '../sqs.errors.js';
import type { Message } from './message.entity.js';

/** One receipt of one message. */
export interface Receipt {
  sequence: number;
  receiveCount: number;
}

export function receiptHandleOf(queue: Queue, { sequence, receiveCount }: Receipt): string {
  return encodeOpaqueToken(`${queue.id} ${sequence} ${receiveCount}`);
}

export function parseReceiptHandle(queue: Queue, handle: string): Receipt {
  const [queueId, sequence, receiveCount] = decodeOpaqueToken(handle, () => receiptHandleIsInvalid(handle)).split(' ');
  if (queueId !== queue.id) {
    throw receiptHandleIsInvalid(handle);
  }
  return { sequence: Number(sequence), receiveCount: Number(receiveCount) };
}

export function isHeldBy(receipt: Receipt, message: Message, now: number): boolean {
  return message.receiveCount === receipt.receiveCount && message.visibleAt > now;
}
