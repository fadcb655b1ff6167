import { Injectable } from '@nestjs/common';
import { Clock, SECOND } from '../../../platform/index.js';
import { ChangeSignals } from '../../../storage/index.js';
import { MAX_VISIBILITY_SECONDS } from '../queues/queue-attributes.js';
import type { Queue } from '../queues/queue.entity.js';
import * as errors from '../sqs.errors.js';
import { MessageStore } from './message.store.js';
import { isHeldBy, parseReceiptHandle } from './receipt-handle.js';
import { RetentionService } from './retention.service.js';

/** What a consumer does with a message that it has received. */
@Injectable()
export class ReceiptService {
  constructor(
    private readonly messages: MessageStore,
    private readonly retention: RetentionService,
    private readonly clock: Clock,
    private readonly signals: ChangeSignals,
  ) {}

  async delete(queue: Queue, handle: string): Promise<void> {
    const receipt = parseReceiptHandle(queue, handle);
    if (!queue.isFifo) {
      await this.messages.remove(queue, receipt.sequence);
      return;
    }
    const message = await this.messages.find(queue, receipt.sequence);
    if (message && !isHeldBy(receipt, message, this.clock.now())) {
      throw errors.receiptHandleExpired(handle);
    }
    await this.messages.remove(queue, receipt.sequence);
    this.signals.publish(queue.signalTopic);
  }

  async changeVisibility(queue: Queue, handle: string, seconds: number): Promise<void> {
    if (seconds < 0 || seconds > MAX_VISIBILITY_SECONDS) {
      const reason = `VisibilityTimeout must be an integer between 0 and ${MAX_VISIBILITY_SECONDS}.`;
      throw errors.invalidValue(seconds, 'VisibilityTimeout', reason);
    }
    const now = this.clock.now();
    const receipt = parseReceiptHandle(queue, handle);
    await this.retention.expire(queue);
    const message = await this.messages.find(queue, receipt.sequence);
    if (!message) {
      throw errors.messageUnavailable(handle);
    }
    if (queue.isFifo && !isHeldBy(receipt, message, now)) {
      throw errors.receiptHandleExpired(handle);
    }
    const visibleAt = now + seconds * SECOND;
    if (visibleAt - (message.lastReceivedAt ?? now) > MAX_VISIBILITY_SECONDS * SECOND) {
      throw errors.visibilityBeyondLimit(seconds);
    }
    await this.messages.saveDelivery(queue, { ...message, visibleAt });
    this.signals.publish(queue.signalTopic);
  }
}
