import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Clock, DAY } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Courier } from '../delivery/courier.js';
import { Envelopes, type ConfirmationType } from '../delivery/envelopes.js';
import * as errors from '../sns.errors.js';
import type { Topic } from '../topics/topic.entity.js';
import { SubscriptionDirectory } from './subscription-directory.js';
import { Subscription } from './subscription.entity.js';
import { isUnsigned } from './unsigned-link.js';

export const EXPIRE_SUBSCRIPTION = 'ExpireSubscription';

const TOKEN_BYTES = 96;
const WELL_FORMED_TOKEN = /^[\da-f]{64,}$/;
const TOKEN_LIFETIME_MS = 2 * DAY;

/** The handshakes with which an endpoint joins and leaves a topic. */
@Injectable()
export class ConfirmationService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: SubscriptionDirectory,
    private readonly envelopes: Envelopes,
    private readonly courier: Courier,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  request(subscription: Subscription, context: RequestContext): Promise<Subscription> {
    return this.sendToken(subscription, 'SubscriptionConfirmation', context);
  }

  async confirm(
    topic: Topic | undefined,
    token: string,
    authenticate: boolean,
    context: RequestContext,
  ): Promise<Subscription> {
    if (authenticate && isUnsigned(context)) {
      throw errors.signatureRequired();
    }
    const subscription = topic && (await this.directory.find({ topicId: topic.id, token }));
    if (!subscription) {
      throw WELL_FORMED_TOKEN.test(token) ? errors.invalidParameter('Token') : errors.invalidToken();
    }
    return subscription.isConfirmed
      ? subscription
      : this.update(subscription, { status: 'confirmed', authenticated: authenticate });
  }

  async unsubscribe(subscription: Subscription, context: RequestContext): Promise<void> {
    if (subscription.isPending) {
      throw errors.invalidBecause('SubscriptionArn', 'Cannot unsubscribe a subscription that is pending confirmation');
    }
    if (!isUnsigned(context)) {
      await this.remove(subscription);
      return;
    }
    if (subscription.row.authenticated) {
      throw errors.signatureRequired();
    }
    // Anyone may have followed the link, so the endpoint is told how to come back.
    const deleted = await this.update(subscription, { status: 'deleted', token: null });
    await this.sendToken(deleted, 'UnsubscribeConfirmation', context);
  }

  async expire(id: string): Promise<void> {
    const subscription = await this.directory.find({ id });
    if (!subscription) {
      return;
    }
    await (subscription.isConfirmed ? this.update(subscription, { token: null }) : this.remove(subscription));
  }

  async remove({ id, topic }: Subscription): Promise<void> {
    await this.prisma.snsSubscription.delete({ where: { id } });
    await this.scheduler.cancel({ service: 'sns', action: EXPIRE_SUBSCRIPTION, key: id });
    this.directory.forgetAllOf(topic);
  }

  private async sendToken(to: Subscription, type: ConfirmationType, context: RequestContext): Promise<Subscription> {
    const token = to.row.token ?? randomBytes(TOKEN_BYTES).toString('hex');
    const subscription = await this.update(to, { token });
    const { accountId, region } = subscription.topic.row;
    const dueAt = this.clock.now() + TOKEN_LIFETIME_MS;
    await this.scheduler.set({ service: 'sns', action: EXPIRE_SUBSCRIPTION, key: to.id, accountId, region, dueAt });
    const parcel = await this.envelopes.confirmation(subscription, type, token, context);
    await this.courier.deliver(subscription, parcel, context);
    return subscription;
  }

  private async update({ id, topic }: Subscription, data: Prisma.SnsSubscriptionUpdateInput): Promise<Subscription> {
    this.directory.forgetAllOf(topic);
    return new Subscription(topic, await this.prisma.snsSubscription.update({ where: { id }, data }));
  }
}
