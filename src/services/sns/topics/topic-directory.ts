import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import {
  fetchPage,
  parseArn,
  regionalArn,
  type Page,
  type RequestContext,
  type Scope,
} from '../../../conventions/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { assertServedIn, readArn } from '../sns-arn.js';
import * as errors from '../sns.errors.js';
import { pageRequest } from '../sns.paging.js';
import { Topic } from './topic.entity.js';

/** Finds topics. Every message needs its topic, so they are cached. */
@Injectable()
export class TopicDirectory {
  private readonly byArn: LRUCache<string, Topic>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find(scope: Scope, name: string): Promise<Topic | undefined> {
    const arn = regionalArn('sns', scope, name);
    await this.database.enter(scope.accountId);
    if (this.byArn.has(arn)) {
      return this.byArn.get(arn);
    }
    const key = { accountId: scope.accountId, region: scope.region, name };
    const row = await this.prisma.snsTopic.findUnique({ where: { accountId_region_name: key } });
    return row ? this.remember(new Topic(row)) : undefined;
  }

  /** `scope` is where the call counts as made. */
  async lookUp(text: string, context: RequestContext, scope: Scope = context): Promise<Topic | undefined> {
    const arn = readArn('TopicArn', text);
    context.notes.resource = text;
    assertServedIn(scope, 'TopicArn', arn);
    return arn.service === 'sns' ? this.find(arn, arn.resource) : undefined;
  }

  async at(arn: string, context: RequestContext, scope: Scope = context): Promise<Topic> {
    const topic = await this.lookUp(arn, context, scope);
    if (!topic) {
      throw errors.notFound('Topic');
    }
    return topic;
  }

  /** For the tagging actions, which have an error of their own. */
  async tagged(arn: string, context: RequestContext): Promise<Topic> {
    const topic = parseArn(arn)?.region === context.region && (await this.lookUp(arn, context));
    if (!topic) {
      throw errors.resourceNotFound();
    }
    return topic;
  }

  list({ accountId, region }: Scope, token: string | undefined): Promise<Page<Topic>> {
    return fetchPage(
      pageRequest({ NextToken: token }),
      (topic) => topic.row.name,
      async (after, take) => {
        const where = { accountId, region, name: { gt: after } };
        const rows = await this.prisma.snsTopic.findMany({ where, orderBy: { name: 'asc' }, take });
        return rows.map((row) => new Topic(row));
      },
    );
  }

  remember(topic: Topic): Topic {
    this.byArn.set(topic.arn, topic);
    return topic;
  }

  forget({ arn }: Topic): void {
    this.byArn.delete(arn);
  }
}
