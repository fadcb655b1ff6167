import type { SendMessageBatchResultEntry } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import { hash, randomUUID } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { ChangeSignals } from '../../../storage/index.js';
import type { Queue } from '../queues/queue.entity.js';
import { DeduplicationStore } from './deduplication.store.js';
import { md5OfAttributes, storeAttributes, storeSystemAttributes } from './message-attributes.js';
import { NEVER_RECEIVED, sequenceNumberOf, type Message, type MessageContent } from './message.entity.js';
import { MessageStore } from './message.store.js';
import { assertSendable, type OutgoingMessage } from './outgoing-message.js';
import { RetentionService } from './retention.service.js';

export type SentMessage = Omit<SendMessageBatchResultEntry, 'Id'>;
type Placement = Pick<Message, 'messageId' | 'sequence'>;

@Injectable()
export class SenderService {
  constructor(
    private readonly messages: MessageStore,
    private readonly deduplications: DeduplicationStore,
    private readonly retention: RetentionService,
    private readonly clock: Clock,
    private readonly signals: ChangeSignals,
  ) {}

  async send(
    queue: Queue,
    message: OutgoingMessage,
    { principal: sender, xrayHeader, traceId, requestId, mishap }: RequestContext,
  ): Promise<SentMessage> {
    assertSendable(queue, message);
    const { MessageBody: body, MessageDeduplicationId } = message;
    const systemAttributes = storeSystemAttributes(message.MessageSystemAttributes);
    const content: MessageContent = {
      body,
      md5: hash('md5', body),
      attributes: storeAttributes(message.MessageAttributes),
      senderId: sender.userId,
      cause: { traceId, requestId },
      traceHeader: message.MessageSystemAttributes?.AWSTraceHeader?.StringValue ?? xrayHeader,
      deduplicationId: queue.isFifo ? (MessageDeduplicationId ?? hash('sha256', body)) : undefined,
    };
    const placement = await (queue.isFifo
      ? this.placeOnce(queue, message, content)
      : this.place(queue, message, content));
    if (mishap?.duplicate && !queue.isFifo) {
      await this.place(queue, message, content, placement.messageId);
    }
    return {
      MessageId: placement.messageId,
      MD5OfMessageBody: content.md5,
      MD5OfMessageAttributes: md5OfAttributes(content.attributes),
      MD5OfMessageSystemAttributes: md5OfAttributes(systemAttributes),
      SequenceNumber: queue.isFifo ? sequenceNumberOf(placement.sequence) : undefined,
    };
  }

  /** Takes a message out of one queue and puts it, as `moved`, last in another. */
  async transfer(from: Queue, to: Queue, moved: Message): Promise<void> {
    await this.messages.remove(from, moved.sequence);
    await this.messages.append(to, { ...moved, visibleAt: this.clock.now() });
    await this.retention.watch(to, moved.sentAt);
    this.signals.publish(to.signalTopic);
  }

  private async placeOnce(queue: Queue, message: OutgoingMessage, content: MessageContent): Promise<Placement> {
    const scope = queue.attributes.DeduplicationScope === 'messageGroup' ? message.MessageGroupId : '';
    const key = ['send', scope, content.deduplicationId].join(' ');
    const earlier = await this.deduplications.recall<Placement>(queue, key, this.clock.now());
    if (earlier) {
      return earlier;
    }
    const placement = await this.place(queue, message, content);
    await this.deduplications.remember(queue, key, placement, this.clock.now());
    return placement;
  }

  private async place(
    queue: Queue,
    message: OutgoingMessage,
    content: MessageContent,
    messageId: string = randomUUID(),
  ): Promise<Placement> {
    const ownDelay = queue.isFifo ? undefined : message.DelaySeconds;
    const sentAt = this.clock.now();
    const visibleAt = sentAt + (ownDelay ?? Number(queue.attributes.DelaySeconds)) * SECOND;

    const groupId = message.MessageGroupId ?? null;
    await this.retention.watch(queue, sentAt);
    const sequence = await this.messages.append(queue, {
      messageId,
      groupId,
      sentAt,
      visibleAt,
      content,
      ...NEVER_RECEIVED,
    });
    this.signals.publish(queue.signalTopic);
    return { messageId, sequence };
  }
}
