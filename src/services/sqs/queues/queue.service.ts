import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { MAX_TAGS, parseArn, regionalArn, type RequestContext, type TagSet } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Clock, MINUTE } from '../../../platform/index.js';
import { ChangeSignals } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { DeduplicationStore } from '../messages/deduplication.store.js';
import { MessageStore } from '../messages/message.store.js';
import { RetentionService } from '../messages/retention.service.js';
import * as errors from '../sqs.errors.js';
import { defaultAttributes, mergeAttributes, normaliseAttributes, type QueueAttributes } from './queue-attributes.js';
import { QueueDirectory } from './queue-directory.js';
import { Queue } from './queue.entity.js';
import { parseRedrivePolicy } from './redrive-policy.js';

export interface QueueDefinition {
  name: string;
  attributes: Record<string, string>;
  tags: TagSet;
}

const STANDARD_NAME = /^[\w-]{1,80}$/;
const FIFO_NAME = /^[\w-]{1,75}\.fifo$/;

@Injectable()
export class QueueService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: QueueDirectory,
    private readonly messages: MessageStore,
    private readonly deduplications: DeduplicationStore,
    private readonly retention: RetentionService,
    private readonly clock: Clock,
    private readonly signals: ChangeSignals,
  ) {}

  async create(
    { name, attributes, tags }: QueueDefinition,
    { accountId, region, viaService }: RequestContext,
  ): Promise<Queue> {
    const { FifoQueue = 'false' } = attributes;
    const isFifo = normaliseAttributes({ FifoQueue }, true).FifoQueue === 'true';
    if (!(isFifo ? FIFO_NAME : STANDARD_NAME).test(name)) {
      throw isFifo ? errors.invalidFifoQueueName() : errors.invalidQueueName();
    }
    const given = normaliseAttributes(attributes, isFifo);
    const existing = await this.directory.find({ accountId, region }, name);
    if (existing) {
      assertSameAttributes(existing, given);
      return existing;
    }

    const arn = regionalArn('sqs', { accountId, region }, name);
    // CloudFormation waits the minute out, so its users never see the refusal.
    if (viaService !== 'cloudformation') {
      await this.assertNotDeletedRecently(arn);
    }
    assertTagCount(name, tags);
    const columns = await this.attributeColumns(arn, defaultAttributes(isFifo), given);
    const identity = { id: randomUUID(), accountId, region, name, createdAt: columns.modifiedAt };
    const row = await this.prisma.sqsQueue.create({ data: { ...identity, ...columns, tags: tags.toColumn() } });
    return this.directory.remember(new Queue(row));
  }

  async setAttributes(queue: Queue, attributes: Record<string, string>): Promise<void> {
    const changes = normaliseAttributes(attributes, queue.isFifo);
    // Or a longer retention period would bring back messages that have outlived the old one.
    await this.retention.expire(queue);
    await this.retention.watchOldest(
      await this.update(queue, await this.attributeColumns(queue.arn, queue.attributes, changes)),
    );
  }

  async setTags(queue: Queue, tags: TagSet): Promise<void> {
    assertTagCount(queue.name, tags);
    await this.update(queue, { tags: tags.toColumn() });
  }

  async purge(queue: Queue): Promise<void> {
    const { purgedAt } = queue.row;
    if (purgedAt && this.clock.now() < purgedAt.getTime() + MINUTE) {
      throw errors.purgeInProgress(queue.name);
    }
    await this.messages.purge(queue);
    await this.deduplications.forgetAll(queue);
    await this.update(queue, { purgedAt: this.clock.date() });
  }

  async delete(queue: Queue): Promise<void> {
    await this.prisma.sqsQueue.delete({ where: { id: queue.id } });
    const outdated = { deletedAt: { lte: new Date(this.clock.now() - MINUTE) } };
    await this.prisma.sqsDeletedQueue.deleteMany({ where: { OR: [outdated, { arn: queue.arn }] } });
    await this.prisma.sqsDeletedQueue.create({
      data: { arn: queue.arn, ownerAccountId: queue.row.accountId, deletedAt: this.clock.date() },
    });
    this.directory.forget(queue);
    this.signals.publish(queue.signalTopic);
  }

  private async update(queue: Queue, data: Prisma.SqsQueueUpdateInput): Promise<Queue> {
    return this.directory.remember(new Queue(await this.prisma.sqsQueue.update({ where: { id: queue.id }, data })));
  }

  private async assertNotDeletedRecently(arn: string): Promise<void> {
    const deleted = await this.prisma.sqsDeletedQueue.findUnique({ where: { arn } });
    if (deleted && this.clock.now() < deleted.deletedAt.getTime() + MINUTE) {
      throw errors.queueDeletedRecently();
    }
  }

  private async attributeColumns(
    arn: string,
    current: QueueAttributes,
    changes: QueueAttributes,
  ): Promise<Pick<Queue['row'], 'attributes' | 'deadLetterArn' | 'modifiedAt'>> {
    const merged = mergeAttributes(current, changes);
    if (changes.RedrivePolicy) {
      await this.assertUsableTarget(arn, merged.FifoQueue === 'true', changes.RedrivePolicy);
    }
    return {
      attributes: JSON.stringify(merged),
      deadLetterArn: merged.RedrivePolicy ? parseRedrivePolicy(merged.RedrivePolicy).deadLetterTargetArn : null,
      modifiedAt: this.clock.date(),
    };
  }

  private async assertUsableTarget(sourceArn: string, isFifo: boolean, policy: string): Promise<void> {
    const invalid = (reason: string): Error => errors.invalidValue(policy, 'RedrivePolicy', reason);
    const target = await this.directory.findByArn(parseRedrivePolicy(policy).deadLetterTargetArn);
    if (!target) {
      throw invalid('Dead letter target does not exist.');
    }
    const source = parseArn(sourceArn);
    if (target.row.accountId !== source?.accountId || target.row.region !== source.region) {
      throw invalid('Dead-letter target must be in the same account and region as the source.');
    }
    if (target.isFifo !== isFifo) {
      throw invalid('Dead-letter queue must be same type of queue as the source.');
    }
    if (!target.acceptsDeadLettersFrom(sourceArn)) {
      throw invalid(`The redrive allow policy of ${target.arn} does not allow ${sourceArn} as a source.`);
    }
  }
}

function assertSameAttributes(existing: Queue, given: QueueAttributes): void {
  const current = existing.describe();
  const difference = Object.entries(given).find(([name, value]) => (current[name] ?? '') !== value);
  if (difference) {
    throw errors.queueNameExists(difference[0]);
  }
}

function assertTagCount(queueName: string, tags: TagSet): void {
  if (tags.size > MAX_TAGS) {
    throw errors.tooManyTags(queueName);
  }
}
