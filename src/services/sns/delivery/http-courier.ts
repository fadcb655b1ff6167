import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import {
  backgroundContext,
  remark,
  servicePrincipal,
  type RequestContext,
  type Scope,
} from '../../../conventions/index.js';
import type { SnsHttpDelivery } from '../../../generated/prisma/client.js';
import { BackgroundWork, Clock, SECOND } from '../../../platform/index.js';
import { Dispatcher, Scheduler } from '../../../runtime/index.js';
import { Lanes } from '../../../runtime/jobs/lanes.js';
import { Database } from '../../../storage/index.js';
import { retryDelays } from '../subscriptions/delivery-policy.js';
import { SubscriptionDirectory } from '../subscriptions/subscription-directory.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import { HttpDeliveryStore } from './http-delivery.store.js';
import { post, TIME_LIMIT_MS, type Failure } from './http-post.js';
import type { Parcel } from './parcel.js';
import { QueueCourier } from './queue-courier.js';

/** The timer's action, which starts an attempt without waiting for it. */
export const RESUME_HTTP_DELIVERY = 'ResumeHttpDelivery';
/** One attempt. Its audit entry is a child of the request that published the message. */
export const DELIVER_HTTP = 'DeliverHttp';

interface PendingDelivery {
  row: SnsHttpDelivery;
  to: Subscription;
  parcel: Parcel;
}

const CALLS_PER_SUBSCRIPTION = 16;
/** If the process dies during an attempt, its timer repeats the attempt this much later. */
const LEASE_MS = TIME_LIMIT_MS + 5 * SECOND;

/** Delivers to HTTP(S) endpoints after the commit. Until it ends, each delivery is a row with a timer. */
@Injectable()
export class HttpCourier {
  private readonly lanes = new Lanes(CALLS_PER_SUBSCRIPTION);
  private readonly underWay = new Map<string, AbortController>();

  constructor(
    private readonly deliveries: HttpDeliveryStore,
    private readonly subscriptions: SubscriptionDirectory,
    private readonly queues: QueueCourier,
    private readonly dispatcher: Dispatcher,
    private readonly scheduler: Scheduler,
    private readonly background: BackgroundWork,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    database.onReplace(() => this.hangUpOnWipedDeliveries());
  }

  async enqueue(to: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    const { requestId } = context;
    const row = { id: randomUUID(), subscriptionId: to.id, requestId, failures: 0, parcel: JSON.stringify(parcel) };
    await this.deliveries.add(row);
    await this.start(row, to.topic.row, context.baseUrl);
  }

  async resume(id: string, context: RequestContext): Promise<void> {
    const row = await this.deliveries.find(id);
    if (row) {
      await this.start(row, context, context.baseUrl);
    }
  }

  /** Call outside a transaction. */
  async attempt(id: string, context: RequestContext): Promise<void> {
    const delivery = await this.database.within(context, () => this.load(id));
    const signal = this.underWay.get(id)?.signal;
    if (!delivery || !signal) {
      return;
    }
    context.notes.resource = delivery.to.topic.arn;
    const failure = await post(delivery.to, delivery.parcel, signal);
    await this.database.within(context, async (transacted) => {
      // From here on the timer may start the next attempt.
      this.underWay.delete(id);
      if (!(await this.deliveries.find(id))) {
        return;
      }
      // An attempt that a shutdown cut short does not count: the next start repeats it.
      await (failure && signal.aborted ? this.wakeIn(0, id, context) : this.settle(delivery, failure, transacted));
    });
  }

  private async start(
    { id, subscriptionId, requestId }: SnsHttpDelivery,
    scope: Scope,
    baseUrl: string,
  ): Promise<void> {
    await this.wakeIn(LEASE_MS, id, scope);
    const caller = backgroundContext(scope, servicePrincipal('sns', scope.accountId), baseUrl);
    const dispatch = async (): Promise<void> => {
      await this.dispatcher.dispatch('sns', DELIVER_HTTP, { key: id }, { ...caller, parentId: requestId });
    };
    this.database.afterCommit(() => this.launch(id, () => this.lanes.run(subscriptionId, dispatch)));
  }

  private launch(id: string, work: () => Promise<void>): void {
    if (this.underWay.has(id)) {
      return;
    }
    this.background.run('Delivering to an HTTP endpoint', async (shutdown) => {
      const call = new AbortController();
      const hangUp = (): void => call.abort();
      this.underWay.set(id, call);
      shutdown.addEventListener('abort', hangUp);
      try {
        await work();
      } finally {
        shutdown.removeEventListener('abort', hangUp);
        if (this.underWay.get(id) === call) {
          this.underWay.delete(id);
        }
      }
    });
  }

  private async load(id: string): Promise<PendingDelivery | undefined> {
    const row = await this.deliveries.find(id);
    const to = row && (await this.subscriptions.find({ id: row.subscriptionId }));
    return to && { row, to, parcel: JSON.parse(row.parcel) as Parcel };
  }

  private async settle(
    delivery: PendingDelivery,
    failure: Failure | undefined,
    context: RequestContext,
  ): Promise<void> {
    const { row, to, parcel } = delivery;
    if (!failure) {
      remark(context, `${parcel.type} delivered to ${to.shownEndpoint}`);
      await this.finish(row.id);
      return;
    }
    const delay = failure.isRetryable ? retryDelays(to.deliveryPolicy.healthyRetryPolicy)[row.failures] : undefined;
    const next = delay === undefined ? 'giving up' : `retrying in ${delay} s`;
    remark(context, `Not delivered to ${to.shownEndpoint}: ${failure.reason}; ${next}`);
    if (delay === undefined) {
      await this.queues.deadLetter(to, parcel, context);
      await this.finish(row.id);
      return;
    }
    await this.deliveries.countFailure(row.id);
    await this.wakeIn(delay * SECOND, row.id, context);
  }

  private async finish(id: string): Promise<void> {
    await this.deliveries.remove(id);
    await this.scheduler.cancel({ service: 'sns', action: RESUME_HTTP_DELIVERY, key: id });
  }

  private wakeIn(delayMs: number, key: string, { accountId, region }: Scope): Promise<void> {
    const dueAt = this.clock.now() + delayMs;
    return this.scheduler.set({ service: 'sns', action: RESUME_HTTP_DELIVERY, key, accountId, region, dueAt });
  }

  /** Or, after a reset, the next move of the clock would wait for a call that no longer matters. */
  private hangUpOnWipedDeliveries(): void {
    if (this.underWay.size === 0) {
      return;
    }
    this.background.run('Ending HTTP deliveries', () =>
      this.database.transaction(async () => {
        for (const [id, call] of this.underWay) {
          if (!(await this.deliveries.find(id))) {
            call.abort();
          }
        }
      }),
    );
  }
}
