import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { NEVER_RECEIVED, type Message } from '../messages/message.entity.js';
import { MessageStore } from '../messages/message.store.js';
import { RetentionService } from '../messages/retention.service.js';
import { SenderService } from '../messages/sender.service.js';
import { QueueDirectory } from '../queues/queue-directory.js';
import { Queue } from '../queues/queue.entity.js';
import * as errors from '../sqs.errors.js';
import type { MoveTask } from './move-task.entity.js';

export const CONTINUE_MOVE_TASK = 'ContinueMessageMoveTask';
export const MAX_MOVES_PER_SECOND = 500;
export const KEPT_TASKS = 10;

@Injectable()
export class MoveTaskService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: QueueDirectory,
    private readonly messages: MessageStore,
    private readonly sender: SenderService,
    private readonly scheduler: Scheduler,
    private readonly retention: RetentionService,
    private readonly clock: Clock,
  ) {}

  async queueAt(parameter: 'SourceArn' | 'DestinationArn', arn: string, context: RequestContext): Promise<Queue> {
    context.notes.resource ??= arn;
    const queue = await this.directory.findByArn(arn);
    if (queue?.row.accountId !== context.accountId || queue.row.region !== context.region) {
      throw errors.resourceNotFound(parameter);
    }
    return queue;
  }

  async start(source: Queue, destination: Queue | undefined, maxPerSecond: number | undefined): Promise<MoveTask> {
    const feeders = await this.directory.sourcesOf(source, { MaxResults: 1 });
    if (feeders.items.length === 0) {
      throw errors.notADeadLetterQueue();
    }
    if (destination && destination.isFifo !== source.isFifo) {
      throw errors.moveBetweenQueueTypes();
    }
    const [latest] = await this.list(source, 1);
    if (latest?.status === 'RUNNING') {
      throw errors.moveTaskAlreadyRunning();
    }

    const number = (latest?.number ?? 0) + 1;
    const { visible } = await this.retention.count(source);
    const identity = { id: randomUUID(), queueId: source.id, number, startedAt: this.clock.date() };
    const progress = { status: 'RUNNING', moved: 0, toMove: visible };
    await this.prisma.sqsMoveTask.deleteMany({ where: { queueId: source.id, number: { lte: number - KEPT_TASKS } } });
    const task = await this.prisma.sqsMoveTask.create({
      data: { ...identity, ...progress, destinationArn: destination?.arn, maxPerSecond },
      include: { queue: true },
    });
    await this.continueIn(task, 0);
    return task;
  }

  list(source: Queue, take: number): Promise<MoveTask[]> {
    const where = { queueId: source.id };
    return this.prisma.sqsMoveTask.findMany({ where, orderBy: { number: 'desc' }, take, include: { queue: true } });
  }

  async cancel(source: Queue, id: string): Promise<MoveTask> {
    const task = await this.find(id);
    if (task?.queueId !== source.id) {
      throw errors.moveTaskNotFound();
    }
    if (task.status !== 'RUNNING') {
      throw errors.moveTaskNotRunning();
    }
    await this.prisma.sqsMoveTask.update({ where: { id }, data: { status: 'CANCELLED' } });
    return task;
  }

  /** Moves one second's share of the messages. */
  async continue(id: string): Promise<void> {
    const task = await this.find(id);
    if (task?.status !== 'RUNNING') {
      return;
    }
    const progress = await this.moveShare(task);
    await this.prisma.sqsMoveTask.update({ where: { id }, data: progress });
    if (progress.status === 'RUNNING') {
      await this.continueIn(task, task.maxPerSecond === null ? 0 : SECOND);
    }
  }

  private async moveShare(task: MoveTask): Promise<{ moved: number; status: string; failureReason?: string }> {
    const source = new Queue(task.queue);
    const share = Math.min(task.maxPerSecond ?? MAX_MOVES_PER_SECOND, task.toMove - task.moved);
    await this.retention.expire(source);
    let { moved } = task;
    while (moved < task.moved + share) {
      const [message] = await this.messages.available(source, this.clock.now(), 1);
      if (!message) {
        return { moved, status: 'COMPLETED' };
      }
      const failureReason = await this.move(source, message, task.destinationArn ?? message.content.sourceArn);
      if (failureReason !== undefined) {
        return { moved, status: 'FAILED', failureReason };
      }
      moved += 1;
    }
    return { moved, status: moved < task.toMove ? 'RUNNING' : 'COMPLETED' };
  }

  /** Resolves to the reason if it cannot. A redriven message is a new one, with its own id and age. */
  private async move(source: Queue, message: Message, destinationArn?: string): Promise<string | undefined> {
    if (destinationArn === undefined) {
      return 'CouldNotDetermineMessageSource';
    }
    const destination = await this.directory.findByArn(destinationArn);
    if (!destination) {
      return 'AWS.SimpleQueueService.NonExistentQueue';
    }
    const renewed = { ...NEVER_RECEIVED, messageId: randomUUID(), sentAt: this.clock.now() };
    const content = { ...message.content, sourceArn: undefined };
    await this.sender.transfer(source, destination, { ...message, ...renewed, content });
    return undefined;
  }

  private find(id: string): Promise<MoveTask | null> {
    return this.prisma.sqsMoveTask.findUnique({ where: { id }, include: { queue: true } });
  }

  private continueIn({ id, queue: { accountId, region } }: MoveTask, delayMs: number): Promise<void> {
    const dueAt = this.clock.now() + delayMs;
    return this.scheduler.set({ service: 'sqs', action: CONTINUE_MOVE_TASK, key: id, accountId, region, dueAt });
  }
}
