import { Injectable } from '@nestjs/common';
import { servicePrincipal, type Principal, type RequestContext } from '../../../conventions/index.js';
import { Deliveries, type Addressed } from '../../../runtime/index.js';
import { isFifoQueue } from '../subscriptions/protocols.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import type { Parcel } from './parcel.js';

function addressed(queueArn: string, { topic }: Subscription, { body, attributes, ordering }: Parcel): Addressed {
  const isFifo = isFifoQueue(queueArn);
  // A standard topic passes its group on to a fair queue; a FIFO topic's goes only to FIFO queues.
  const groupId = topic.isFifo && !isFifo ? undefined : ordering?.groupId;
  return {
    to: queueArn,
    letter: { body, attributes, groupId, deduplicationId: isFifo ? ordering?.deduplicationId : undefined },
  };
}

function originOf(subscription: Subscription, parcel: Parcel): { sender: Principal; deadLetter?: Addressed } {
  const { topic, deadLetterArn } = subscription;
  return {
    sender: servicePrincipal('sns', topic.row.accountId, topic.arn),
    deadLetter:
      deadLetterArn && parcel.type === 'Notification' ? addressed(deadLetterArn, subscription, parcel) : undefined,
  };
}

/** Delivers to subscribed queues and to dead-letter queues. */
@Injectable()
export class QueueCourier {
  constructor(private readonly deliveries: Deliveries) {}

  deliver(to: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    return this.deliveries.send({ ...addressed(to.endpoint, to, parcel), ...originOf(to, parcel) }, context);
  }

  giveUp(to: Subscription, parcel: Parcel, reason: string, context: RequestContext): Promise<void> {
    return this.deliveries.giveUp(originOf(to, parcel), reason, context);
  }
}
