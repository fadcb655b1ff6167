import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import {
  fetchPage,
  parseArn,
  regionalArn,
  type Page,
  type Paging,
  type RequestContext,
  type Scope,
} from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Database, prefixRange } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../sqs.errors.js';
import { MAX_LISTED_QUEUES } from '../sqs.schemas.js';
import { Queue } from './queue.entity.js';

/** Only the path counts, so a URL works through any host name. AWS also takes the bare name. */
const QUEUE_URL = /^(?:(?:https?:\/\/[^/]*)?\/(\d{12})\/)?([^/:]+)\/?$/;

/** Finds queues. Every message needs its queue, so they are cached. */
@Injectable()
export class QueueDirectory {
  private readonly byArn: LRUCache<string, Queue>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find({ accountId, region }: Scope, name: string): Promise<Queue | undefined> {
    await this.database.enter(accountId);
    const cached = this.byArn.get(regionalArn('sqs', { accountId, region }, name));
    if (cached) {
      return cached;
    }
    const row = await this.prisma.sqsQueue.findUnique({
      where: { accountId_region_name: { accountId, region, name } },
    });
    return row ? this.remember(new Queue(row)) : undefined;
  }

  async findByArn(text: string): Promise<Queue | undefined> {
    const arn = parseArn(text);
    return arn?.service === 'sqs' ? this.find(arn, arn.resource) : undefined;
  }

  async atUrl(url: string, context: RequestContext): Promise<Queue> {
    const { scope, name } = locate(url, context);
    context.notes.resource = regionalArn('sqs', scope, name);
    const queue = await this.find(scope, name);
    if (!queue) {
      throw errors.queueDoesNotExist();
    }
    return queue;
  }

  list({ accountId, region }: Scope, prefix: string | undefined, paging: Paging): Promise<Page<Queue>> {
    return this.page({ accountId, region, name: prefixRange(prefix) }, paging);
  }

  sourcesOf(deadLetterQueue: Queue, paging: Paging): Promise<Page<Queue>> {
    return this.page({ deadLetterArn: deadLetterQueue.arn }, paging);
  }

  remember(queue: Queue): Queue {
    this.byArn.set(queue.arn, queue);
    return queue;
  }

  forget(queue: Queue): void {
    this.byArn.delete(queue.arn);
  }

  private async page(where: Prisma.SqsQueueWhereInput, { MaxResults, NextToken }: Paging): Promise<Page<Queue>> {
    const request = { limit: MaxResults ?? MAX_LISTED_QUEUES, token: NextToken, invalidToken: errors.invalidNextToken };
    const { items, nextToken } = await fetchPage(
      request,
      (row: Queue['row']) => row.name,
      (after, take) =>
        this.prisma.sqsQueue.findMany({
          where: { AND: [where, { name: { gt: after } }] },
          orderBy: { name: 'asc' },
          take,
        }),
    );
    // SQS gives a token only to a caller that set MaxResults.
    return { items: items.map((row) => new Queue(row)), nextToken: MaxResults === undefined ? undefined : nextToken };
  }
}

function locate(url: string, caller: Scope): { scope: Scope; name: string } {
  const [, accountId = caller.accountId, name] = QUEUE_URL.exec(url) ?? [];
  if (name === undefined) {
    throw errors.queueDoesNotExist();
  }
  return { scope: { accountId, region: caller.region }, name };
}
