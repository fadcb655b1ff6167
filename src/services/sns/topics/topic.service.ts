import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { MAX_TAGS, type Scope, type TagSet } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { agreesWith, BY_NAME, flag, IN_MAP, merge, normalise, type Attributes } from '../attribute-rules.js';
import * as errors from '../sns.errors.js';
import { assertCarriesLargeMessages } from '../subscriptions/protocols.js';
import { SubscriptionDirectory } from '../subscriptions/subscription-directory.js';
import { dataProtectionColumn, DEFAULT_MAX_MESSAGE_BYTES, topicRules } from './topic-attributes.js';
import { TopicDirectory } from './topic-directory.js';
import { Topic } from './topic.entity.js';

export interface TopicDefinition {
  name: string;
  attributes: Record<string, string>;
  tags: TagSet;
  dataProtectionPolicy?: string;
}

const STANDARD_NAME = /^[\w-]{1,256}$/;
const FIFO_NAME = /^[\w-]{1,251}\.fifo$/;
const FIFO_DEFAULTS = { FifoTopic: 'true', ContentBasedDeduplication: 'false' };

@Injectable()
export class TopicService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: TopicDirectory,
    private readonly subscriptions: SubscriptionDirectory,
  ) {}

  async create(scope: Scope, { name, attributes, tags, dataProtectionPolicy = '' }: TopicDefinition): Promise<Topic> {
    const { FifoTopic = 'false', ...others } = attributes;
    const isFifo = flag(FifoTopic, (reason) => IN_MAP.invalid(`FifoTopic: ${reason}`)) === 'true';
    if (!(isFifo ? FIFO_NAME : STANDARD_NAME).test(name)) {
      throw errors.invalidParameter('Topic Name');
    }
    const given = normalise(topicRules(isFifo), others);
    const existing = await this.directory.find(scope, name);
    if (existing) {
      assertSameDefinition(existing, given, tags);
      return existing;
    }

    const data = {
      id: randomUUID(),
      accountId: scope.accountId,
      region: scope.region,
      name,
      attributes: JSON.stringify(merge(isFifo ? FIFO_DEFAULTS : {}, given)),
      tags: tagsColumn(tags),
      dataProtectionPolicy: dataProtectionColumn(dataProtectionPolicy, isFifo),
    };
    return this.directory.remember(new Topic(await this.prisma.snsTopic.create({ data })));
  }

  async describe(topic: Topic): Promise<Record<string, string>> {
    const all = await this.subscriptions.of(topic);
    const count = (status: string): string => String(all.filter(({ row }) => row.status === status).length);
    return {
      ...topic.describe(),
      SubscriptionsConfirmed: count('confirmed'),
      SubscriptionsPending: count('pending'),
      SubscriptionsDeleted: count('deleted'),
    };
  }

  async setAttribute(topic: Topic, name: string, value: string): Promise<void> {
    const change = normalise(topicRules(topic.isFifo), { [name]: value }, BY_NAME);
    if (Number(change.MaximumMessageSize) > DEFAULT_MAX_MESSAGE_BYTES) {
      assertCarriesLargeMessages((await this.subscriptions.of(topic)).map(({ protocol }) => protocol));
    }
    await this.update(topic, { attributes: JSON.stringify(merge(topic.attributes, change)) });
  }

  setTags(topic: Topic, tags: TagSet): Promise<void> {
    return this.update(topic, { tags: tagsColumn(tags) });
  }

  setDataProtectionPolicy(topic: Topic, policy: string): Promise<void> {
    return this.update(topic, { dataProtectionPolicy: dataProtectionColumn(policy, topic.isFifo) });
  }

  async delete(topic: Topic): Promise<void> {
    if (topic.attributes.ArchivePolicy) {
      throw errors.topicHasArchive();
    }
    await this.prisma.snsTopic.delete({ where: { id: topic.id } });
    this.directory.forget(topic);
    this.subscriptions.forgetAllOf(topic);
  }

  private async update(topic: Topic, data: Prisma.SnsTopicUpdateInput): Promise<void> {
    this.directory.remember(new Topic(await this.prisma.snsTopic.update({ where: { id: topic.id }, data })));
    this.subscriptions.forgetAllOf(topic);
  }
}

function assertSameDefinition(existing: Topic, attributes: Attributes, tags: TagSet): void {
  if (!agreesWith(existing.describe(), attributes)) {
    throw errors.invalidBecause('Attributes', 'Topic already exists with different attributes');
  }
  const current = existing.tags;
  if (tags.list.some(({ Key, Value }) => current.get(Key) !== Value)) {
    throw errors.invalidBecause('Tags', 'Topic already exists with different tags');
  }
}

function tagsColumn(tags: TagSet): string {
  if (tags.size > MAX_TAGS) {
    throw errors.tooManyTags();
  }
  return tags.toColumn();
}
