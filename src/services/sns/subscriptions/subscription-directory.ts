import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { fetchPage, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { assertServedIn, readArn } from '../sns-arn.js';
import * as errors from '../sns.errors.js';
import { pageRequest } from '../sns.paging.js';
import { Topic } from '../topics/topic.entity.js';
import { Subscription } from './subscription.entity.js';

/** Finds subscriptions. Those of a topic are cached, with their filters compiled, as every message needs them. */
@Injectable()
export class SubscriptionDirectory {
  private readonly byTopic: LRUCache<string, Subscription[]>;

  constructor(
    private readonly prisma: PrismaService,
    database: Database,
  ) {
    this.byTopic = database.cache();
  }

  async of(topic: Topic): Promise<Subscription[]> {
    const cached = this.byTopic.get(topic.id);
    if (cached) {
      return cached;
    }
    const rows = await this.prisma.snsSubscription.findMany({
      where: { topicId: topic.id },
      orderBy: { createdAt: 'asc' },
    });
    const subscriptions = rows.map((row) => new Subscription(topic, row));
    this.byTopic.set(topic.id, subscriptions);
    return subscriptions;
  }

  async find(where: Prisma.SnsSubscriptionWhereInput): Promise<Subscription | undefined> {
    return (await this.findMany(where, 1))[0];
  }

  /** `scope` is where the call counts as made. */
  async lookUp(text: string, context: RequestContext, scope: Scope = context): Promise<Subscription | undefined> {
    const arn = readArn('SubscriptionArn', text);
    const [, id] = arn.resource.split(':');
    if (!id) {
      throw errors.invalidParameter('SubscriptionId');
    }
    context.notes.resource = text;
    assertServedIn(scope, 'SubscriptionArn', arn);
    const subscription = await this.find({ id });
    return subscription?.arn === text && subscription.row.status !== 'deleted' ? subscription : undefined;
  }

  async at(arn: string, context: RequestContext): Promise<Subscription> {
    const subscription = await this.lookUp(arn, context);
    if (!subscription) {
      throw errors.notFound('Subscription');
    }
    return subscription;
  }

  listOwnedBy({ accountId, region }: Scope, token: string | undefined): Promise<Page<Subscription>> {
    return this.page({ ownerId: accountId, topic: { region } }, token);
  }

  listOf(topic: Topic, token: string | undefined): Promise<Page<Subscription>> {
    return this.page({ topicId: topic.id }, token);
  }

  forgetAllOf(topic: Topic): void {
    this.byTopic.delete(topic.id);
  }

  private page(where: Prisma.SnsSubscriptionWhereInput, token: string | undefined): Promise<Page<Subscription>> {
    return fetchPage(
      pageRequest({ NextToken: token }),
      ({ id }) => id,
      (after, take) => this.findMany({ ...where, id: { gt: after } }, take),
    );
  }

  private async findMany(where: Prisma.SnsSubscriptionWhereInput, take: number): Promise<Subscription[]> {
    const include = { topic: true };
    const rows = await this.prisma.snsSubscription.findMany({ where, include, orderBy: { id: 'asc' }, take });
    return rows.map((row) => new Subscription(new Topic(row.topic), row));
  }
}
