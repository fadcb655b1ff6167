import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { remark, type RequestContext } from '../../../conventions/index.js';
import type { SnsHttpDelivery } from '../../../generated/prisma/client.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { retryDelays } from '../subscriptions/delivery-policy.js';
import { SubscriptionDirectory } from '../subscriptions/subscription-directory.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import { HttpDeliveryStore } from './http-delivery.store.js';
import { post, type Failure } from './http-post.js';
import type { Parcel } from './parcel.js';
import { QueueCourier } from './queue-courier.js';

/** One attempt. Its audit entry is a child of the request that published the message. */
export const DELIVER_HTTP = 'DeliverHttp';

interface PendingDelivery {
  row: SnsHttpDelivery;
  to: Subscription;
  parcel: Parcel;
}

/** Delivers to HTTP(S) endpoints. Until it ends, each delivery is a row of its subscription, with a job. */
@Injectable()
export class HttpCourier {
  constructor(
    private readonly deliveries: HttpDeliveryStore,
    private readonly subscriptions: SubscriptionDirectory,
    private readonly queues: QueueCourier,
    private readonly scheduler: Scheduler,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async enqueue(to: Subscription, parcel: Parcel): Promise<void> {
    const row = { id: randomUUID(), subscriptionId: to.id, failures: 0, parcel: JSON.stringify(parcel) };
    await this.deliveries.add(row);
    await this.attemptAt(undefined, row.id, to);
  }

  /** Call outside a transaction. */
  async attempt(id: string, context: RequestContext): Promise<void> {
    const delivery = await this.database.within(context, () => this.load(id));
    if (!delivery) {
      return;
    }
    context.notes.resource = delivery.to.topic.arn;
    const failure = await post(delivery.to, delivery.parcel, context.caller.signal);
    await this.database.within(context, async (transacted) => {
      if (await this.deliveries.find(id)) {
        await this.conclude(delivery, failure, transacted);
      }
    });
  }

  private async load(id: string): Promise<PendingDelivery | undefined> {
    const row = await this.deliveries.find(id);
    const to = row && (await this.subscriptions.find({ id: row.subscriptionId }));
    return to && { row, to, parcel: JSON.parse(row.parcel) as Parcel };
  }

  private async conclude(
    { row, to, parcel }: PendingDelivery,
    failure: Failure | undefined,
    context: RequestContext,
  ): Promise<void> {
    if (!failure) {
      remark(context, `${parcel.type} delivered to ${to.shownEndpoint}`);
      return this.deliveries.remove(row.id);
    }
    const reason = `Not delivered to ${to.shownEndpoint}: ${failure.reason}`;
    const delay = failure.isRetryable ? retryDelays(to.deliveryPolicy.healthyRetryPolicy)[row.failures] : undefined;
    remark(context, `${reason}; ${delay === undefined ? 'giving up' : `retrying in ${delay} s`}`);
    if (delay === undefined) {
      await this.queues.giveUp(to, parcel, reason, context);
      return this.deliveries.remove(row.id);
    }
    await this.deliveries.countFailure(row.id);
    await this.attemptAt(this.clock.now() + delay * SECOND, row.id, to);
  }

  private attemptAt(dueAt: number | undefined, key: string, { id: lane, topic }: Subscription): Promise<void> {
    const { accountId, region } = topic.row;
    return this.scheduler.set({ service: 'sns', action: DELIVER_HTTP, key, accountId, region, dueAt, lane });
  }
}
