import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { agreesWith, BY_NAME, IN_MAP, type Attributes } from '../attribute-rules.js';
import { PlatformDirectory } from '../push/platform-directory.js';
import * as errors from '../sns.errors.js';
import { DEFAULT_MAX_MESSAGE_BYTES } from '../topics/topic-attributes.js';
import type { Topic } from '../topics/topic.entity.js';
import { ConfirmationService } from './confirmation.service.js';
import { assertCarriesLargeMessages, needsConfirmation, readEndpoint } from './protocols.js';
import { changedAttributes } from './subscription-attributes.js';
import { SubscriptionDirectory } from './subscription-directory.js';
import { Subscription } from './subscription.entity.js';

export interface SubscriptionDefinition {
  protocol: string;
  endpoint: string;
  attributes: Record<string, string>;
}

const MAX_FILTER_POLICIES = 200;

@Injectable()
export class SubscriptionService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: SubscriptionDirectory,
    private readonly confirmations: ConfirmationService,
    private readonly platforms: PlatformDirectory,
    private readonly clock: Clock,
  ) {}

  /** Subscribing again gives the same subscription, and repeats a request for confirmation that is still open. */
  async subscribe(topic: Topic, definition: SubscriptionDefinition, context: RequestContext): Promise<Subscription> {
    const { protocol, attributes: given } = definition;
    const endpoint = readEndpoint(topic, protocol, definition.endpoint);
    if (protocol === 'application' && !(await this.platforms.findEndpoint(endpoint, context))) {
      throw errors.invalidBecause('Endpoint', `Endpoint does not exist for endpoint arn${endpoint}`);
    }
    const existing = await this.directory.find({ topicId: topic.id, protocol, endpoint });
    const attributes = changedAttributes({ topic, protocol, endpoint, current: {}, given, wording: IN_MAP });
    if (existing?.isConfirmed || existing?.isPending) {
      assertSameAttributes(existing, attributes);
      return existing.isPending ? this.confirmations.request(existing, context) : existing;
    }
    if (existing) {
      await this.confirmations.remove(existing);
    }

    const created = await this.create(topic, { protocol, endpoint }, attributes, context);
    return created.isPending ? this.confirmations.request(created, context) : created;
  }

  async setAttribute(subscription: Subscription, name: string, value: string): Promise<void> {
    const { id, topic, protocol, endpoint, attributes: current } = subscription;
    const attributes = changedAttributes({
      topic,
      protocol,
      endpoint,
      current,
      given: { [name]: value },
      wording: BY_NAME,
    });
    if (attributes.FilterPolicy && !current.FilterPolicy) {
      await this.assertRoomForFilter(topic);
    }
    await this.prisma.snsSubscription.update({ where: { id }, data: attributeColumns(attributes) });
    this.directory.forgetAllOf(topic);
  }

  private async create(
    topic: Topic,
    { protocol, endpoint }: Omit<SubscriptionDefinition, 'attributes'>,
    attributes: Attributes,
    { accountId, principal }: RequestContext,
  ): Promise<Subscription> {
    if (attributes.FilterPolicy) {
      await this.assertRoomForFilter(topic);
    }
    if (topic.maxMessageBytes > DEFAULT_MAX_MESSAGE_BYTES) {
      assertCarriesLargeMessages([...(await this.directory.of(topic)).map((other) => other.protocol), protocol]);
    }
    const isPending = needsConfirmation(protocol, endpoint, accountId);
    const data = {
      id: randomUUID(),
      topicId: topic.id,
      ownerId: accountId,
      principalArn: principal.arn,
      protocol,
      endpoint,
      status: isPending ? 'pending' : 'confirmed',
      authenticated: !isPending,
      createdAt: this.clock.date(),
      ...attributeColumns(attributes),
    };
    this.directory.forgetAllOf(topic);
    return new Subscription(topic, await this.prisma.snsSubscription.create({ data }));
  }

  private async assertRoomForFilter(topic: Topic): Promise<void> {
    const count = await this.prisma.snsSubscription.count({ where: { topicId: topic.id, filtered: true } });
    if (count >= MAX_FILTER_POLICIES) {
      throw errors.tooManyFilterPolicies(MAX_FILTER_POLICIES);
    }
  }
}

function attributeColumns(attributes: Attributes): { attributes: string; filtered: boolean } {
  return { attributes: JSON.stringify(attributes), filtered: attributes.FilterPolicy !== undefined };
}

function assertSameAttributes(existing: Subscription, given: Attributes): void {
  const defaults = { RawMessageDelivery: 'false', FilterPolicyScope: 'MessageAttributes' };
  if (!agreesWith({ ...defaults, ...existing.attributes }, given)) {
    throw errors.invalidBecause('Attributes', 'Subscription already exists with different attributes');
  }
}
