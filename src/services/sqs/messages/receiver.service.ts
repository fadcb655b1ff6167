import { Injectable } from '@nestjs/common';
import { AuditLog } from '../../../audit/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { Slice } from '../../../platform/slice.js';
import { QueueDirectory } from '../queues/queue-directory.js';
import type { Queue } from '../queues/queue.entity.js';
import { DeduplicationStore } from './deduplication.store.js';
import type { Message } from './message.entity.js';
import { MessageStore } from './message.store.js';
import { RetentionService } from './retention.service.js';
import { SenderService } from './sender.service.js';

export interface ReceiveOptions {
  limit: number;
  visibilitySeconds?: number;
  attemptId?: string;
  /** As a standard queue may. */
  newestFirst?: boolean;
}

/** Enough to tell whether a message has been touched since an attempt returned it. */
type Delivery = Pick<Message, 'sequence' | 'receiveCount' | 'visibleAt'>;

const MOVED_AT_LEAST = 500;

@Injectable()
export class ReceiverService {
  constructor(
    private readonly messages: MessageStore,
    private readonly deduplications: DeduplicationStore,
    private readonly directory: QueueDirectory,
    private readonly sender: SenderService,
    private readonly retention: RetentionService,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async receive(queue: Queue, options: ReceiveOptions): Promise<Message[]> {
    const { visibilitySeconds, attemptId } = options;
    const now = this.clock.now();
    await this.retention.expire(queue);
    const attemptKey = queue.isFifo && attemptId !== undefined ? `receive ${attemptId}` : undefined;
    const repeated = attemptKey === undefined ? undefined : await this.repeatAttempt(queue, attemptKey, now);
    const messages = repeated ?? (await this.take(queue, options, now));
    const visibleAt = now + (visibilitySeconds ?? Number(queue.attributes.VisibilityTimeout)) * SECOND;
    for (const message of messages) {
      message.visibleAt = visibleAt;
      await this.messages.saveDelivery(queue, message);
    }
    if (attemptKey !== undefined && messages.length > 0) {
      const deliveries = messages.map(({ sequence, receiveCount }) => ({ sequence, receiveCount, visibleAt }));
      await this.deduplications.remember(queue, attemptKey, deliveries, now);
    }
    return messages;
  }

  /** The real time after which a receive could succeed although nothing was sent. */
  async timeUntilAvailable(queue: Queue): Promise<number> {
    const availableAt = await this.messages.nextAvailableAt(queue);
    return availableAt === undefined ? Infinity : this.clock.realTimeUntil(availableAt);
  }

  private async take(queue: Queue, { limit, newestFirst }: ReceiveOptions, now: number): Promise<Message[]> {
    const slice = new Slice();
    let messages: Message[];
    let moved = -limit;
    do {
      moved += limit;
      // A receive may come back empty, and the next goes on with a long row of dead letters.
      if (moved >= MOVED_AT_LEAST && slice.isOver) {
        return [];
      }
      messages = await (newestFirst && !queue.isFifo
        ? this.messages.newestAvailable(queue, now, limit)
        : this.messages.available(queue, now, limit));
    } while (await this.moveExhaustedToDeadLetters(queue, messages));
    return messages.map((message) => ({
      ...message,
      receiveCount: message.receiveCount + 1,
      firstReceivedAt: message.firstReceivedAt ?? now,
      lastReceivedAt: now,
    }));
  }

  private async moveExhaustedToDeadLetters(queue: Queue, messages: Message[]): Promise<boolean> {
    const { deadLetterTargetArn = '', maxReceiveCount = Infinity } = queue.redrivePolicy ?? {};
    const exhausted = messages.filter(({ receiveCount }) => receiveCount >= maxReceiveCount);
    const target = exhausted.length === 0 ? undefined : await this.directory.findByArn(deadLetterTargetArn);
    if (!target || target.id === queue.id) {
      return false;
    }
    for (const message of exhausted) {
      // A FIFO message starts a new retention period and is deduplicated by its id; a standard one keeps its age.
      const sentAt = queue.isFifo ? this.clock.now() : message.sentAt;
      const deduplicationId = queue.isFifo ? message.messageId : undefined;
      const content = { ...message.content, deduplicationId, sourceArn: queue.arn };
      await this.sender.transfer(queue, target, { ...message, sentAt, content });
      const remarks = [`Message ${message.messageId} moved to ${target.arn} after ${message.receiveCount} receives`];
      this.audit.note(queue.place, { action: 'DeadLetter', resource: queue.arn, remarks, cause: content.cause });
    }
    return true;
  }

  private async repeatAttempt(queue: Queue, key: string, now: number): Promise<Message[] | undefined> {
    const deliveries = (await this.deduplications.recall<Delivery[]>(queue, key, now)) ?? [];
    const messages: Message[] = [];
    for (const { sequence, receiveCount, visibleAt } of deliveries) {
      const message = await this.messages.find(queue, sequence);
      if (message?.receiveCount !== receiveCount || message.visibleAt !== visibleAt) {
        return undefined;
      }
      messages.push(message);
    }
    return messages.length === 0 ? undefined : messages;
  }
}
