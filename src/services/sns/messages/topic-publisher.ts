import type { PublishBatchResponse, PublishResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../../../audit/index.js';
import { remark, splitBatch, type RequestContext } from '../../../conventions/index.js';
import { entryFailure } from '../../../conventions/mishaps.js';
import { Clock } from '../../../platform/index.js';
import { Courier } from '../delivery/courier.js';
import { Envelopes } from '../delivery/envelopes.js';
import * as errors from '../sns.errors.js';
import { SubscriptionDirectory } from '../subscriptions/subscription-directory.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import type { Topic } from '../topics/topic.entity.js';
import { FifoStore } from './fifo.store.js';
import { Message, sizeOf, type MessageInput } from './message.entity.js';
import { deduplicationKey, orderingOf, type Ordering } from './ordering.js';

type BatchEntry = MessageInput & { Id: string };

interface Publication {
  message: Message;
  ordering: Ordering;
}

const MAX_BATCH_ENTRIES = 10;

/** Fans a topic's messages out to its subscriptions. */
@Injectable()
export class TopicPublisher {
  constructor(
    private readonly subscriptions: SubscriptionDirectory,
    private readonly fifo: FifoStore,
    private readonly envelopes: Envelopes,
    private readonly courier: Courier,
    private readonly clock: Clock,
    private readonly audit: AuditLog,
  ) {}

  publish(topic: Topic, input: MessageInput, context: RequestContext): Promise<PublishResponse> {
    return this.accept(topic, this.read(topic, input), context);
  }

  /** As on AWS, one invalid entry fails the whole call. */
  async publishBatch(topic: Topic, entries: BatchEntry[], context: RequestContext): Promise<PublishBatchResponse> {
    assertValidBatch(topic, entries);
    const publications = entries.map((entry) => ({ Id: entry.Id, ...this.read(topic, entry) }));
    const [spared, failed] = splitBatch(publications, context);
    const Successful = [];
    for (const publication of spared) {
      Successful.push({ Id: publication.Id, ...(await this.accept(topic, publication, context)) });
    }
    return { Successful, Failed: failed.map(({ Id }) => ({ Id, ...entryFailure(context) })) };
  }

  private read(topic: Topic, input: MessageInput): Publication {
    const message = new Message(input, topic.maxMessageBytes, this.clock.date());
    // Refuses a structure without a default, whoever subscribes.
    message.textFor('default');
    return { message, ordering: orderingOf(topic, input) };
  }

  private async accept(topic: Topic, publication: Publication, context: RequestContext): Promise<PublishResponse> {
    const { message, ordering } = publication;
    if (!topic.isFifo) {
      await this.fanOut(topic, publication, context);
      if (context.mishap?.duplicate) {
        await this.fanOut(topic, publication, context);
      }
      return { MessageId: message.id };
    }
    const [key, now] = [deduplicationKey(topic, ordering), this.clock.now()];
    const earlier = await this.fifo.recall(topic.id, key, now);
    if (earlier) {
      remark(context, `Not delivered: a duplicate of message ${earlier.MessageId}`);
      return earlier;
    }
    const receipt = await this.fifo.admit(topic.id, key, message.id, now);
    await this.fanOut(topic, { message, ordering: { ...ordering, sequenceNumber: receipt.SequenceNumber } }, context);
    return receipt;
  }

  private async fanOut(topic: Topic, { message, ordering }: Publication, context: RequestContext): Promise<void> {
    const subscriptions = await this.subscriptions.of(topic);
    let isTaken = false;
    for (const subscription of subscriptions) {
      const text = message.textFor(structureKeyOf(subscription));
      const objection = subscription.isConfirmed
        ? subscription.filter?.objectionTo(message.filterable(text))
        : 'the subscription is not confirmed';
      if (objection) {
        remark(context, `Not delivered to ${subscription.shownEndpoint}: ${objection}`);
        continue;
      }
      const parcel = await this.envelopes.notification(subscription, { message, text, ordering }, context);
      isTaken = true;
      await this.courier.deliver(subscription, parcel, context);
    }
    if (!isTaken) {
      const reason = subscriptions.length === 0 ? 'the topic has no subscription' : 'no subscription takes it';
      this.audit.note(
        { ...topic.row, service: 'sns' },
        { action: 'Discard', resource: topic.arn, remarks: [`Message ${message.id} reached nobody: ${reason}`] },
      );
    }
  }
}

/** A device takes the text of its platform, which its ARN names: `…:endpoint/GCM/app/id`. */
function structureKeyOf({ protocol, endpoint }: Subscription): string {
  return protocol === 'application' ? (endpoint.split('/')[1] ?? protocol) : protocol;
}

function assertValidBatch(topic: Topic, entries: BatchEntry[]): void {
  if (entries.length === 0) {
    throw errors.emptyBatch();
  }
  if (entries.length > MAX_BATCH_ENTRIES) {
    throw errors.tooManyEntries();
  }
  if (entries.some(({ Id }) => !/^[\w-]{1,80}$/.test(Id))) {
    throw errors.invalidBatchEntryId();
  }
  if (new Set(entries.map(({ Id }) => Id)).size < entries.length) {
    throw errors.batchEntryIdRepeated();
  }
  if (entries.reduce((total, entry) => total + sizeOf(entry), 0) > topic.maxMessageBytes) {
    throw errors.batchTooLong();
  }
}
