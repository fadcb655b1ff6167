import { Injectable } from '@nestjs/common';
import { AuditLog } from '../../../audit/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import type { Queue } from '../queues/queue.entity.js';
import { MessageStore, type MessageCounts } from './message.store.js';

export const EXPIRE_MESSAGES = 'ExpireMessages';

const EXPIRED_PER_SLICE = 2000;
/** More than these share one audit entry. */
const NOTED_ONE_BY_ONE = 10;

/** Removes the messages that outlive their queue's retention period. */
@Injectable()
export class RetentionService {
  constructor(
    private readonly messages: MessageStore,
    private readonly scheduler: Scheduler,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** Call before reading messages: the job may be a moment late. */
  async expire(queue: Queue, limit = Number.MAX_SAFE_INTEGER): Promise<void> {
    const cutOff = this.clock.now() - queue.retentionMs;
    const oldest = await this.messages.sentBy(queue, cutOff, NOTED_ONE_BY_ONE + 1);
    if (oldest.length === 0) {
      return;
    }
    const count = await this.messages.removeSentBy(queue, cutOff, limit);
    const notes =
      count > NOTED_ONE_BY_ONE
        ? [{ what: `${count} messages`, cause: undefined }]
        : oldest.map(({ messageId, content }) => ({ what: `Message ${messageId}`, cause: content.cause }));
    for (const { what, cause } of notes) {
      this.audit.note(queue.place, {
        action: 'Expire',
        resource: queue.arn,
        remarks: [`${what} outlived the retention period`],
        cause,
      });
    }
  }

  async count(queue: Queue): Promise<MessageCounts> {
    await this.expire(queue);
    return this.messages.count(queue, this.clock.now());
  }

  /** The job's work, which keeps a queue that nobody reads from growing for ever. */
  async sweep(queue: Queue): Promise<void> {
    await this.expire(queue, EXPIRED_PER_SLICE);
    await this.watchOldest(queue);
  }

  async watchOldest(queue: Queue): Promise<void> {
    const [oldest] = await this.messages.sentBy(queue, Number.MAX_SAFE_INTEGER, 1);
    await (oldest && this.watch(queue, oldest.sentAt));
  }

  watch(queue: Queue, sentAt: number): Promise<void> {
    // Rounded up, so that a busy queue is swept once a second and not once a message.
    const dueAt = Math.ceil((sentAt + queue.retentionMs) / SECOND) * SECOND;
    const { accountId, region } = queue.row;
    return this.scheduler.setNoLaterThan({
      service: 'sqs',
      action: EXPIRE_MESSAGES,
      key: queue.arn,
      accountId,
      region,
      dueAt,
    });
  }
}
