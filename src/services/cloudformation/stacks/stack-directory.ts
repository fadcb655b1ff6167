import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { fetchPage, regionalArn, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../cloudformation.errors.js';
import { pageRequest } from '../cloudformation.schemas.js';
import { Stack, type StackState } from './stack.entity.js';

const MAX_STACKS = 2000;

/** Finds and keeps stacks. A name finds a living stack; an id also finds a deleted one. */
@Injectable()
export class StackDirectory {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async find({ accountId, region }: Scope, nameOrId: string): Promise<Stack | undefined> {
    const key = nameOrId.startsWith('arn:') ? { id: nameOrId } : { slot: nameOrId };
    const row = await this.prisma.cloudFormationStack.findFirst({ where: { accountId, region, ...key } });
    return row ? new Stack(row) : undefined;
  }

  async named(nameOrId: string, context: RequestContext, missing = errors.noStackWithId): Promise<Stack> {
    const stack = await this.lookUp(nameOrId, context);
    if (!stack) {
      throw missing(nameOrId);
    }
    return stack;
  }

  /** Like `find`, for the stack that an action is about. */
  async lookUp(nameOrId: string, context: RequestContext): Promise<Stack | undefined> {
    const stack = await this.find(context, nameOrId);
    context.notes.resource = stack?.id ?? (nameOrId.startsWith('arn:') ? nameOrId : stackArn(context, nameOrId, '*'));
    return stack;
  }

  async add(name: string, context: RequestContext): Promise<Stack> {
    const { accountId, region } = context;
    const where = { accountId, region, status: { not: 'DELETE_COMPLETE' } };
    if ((await this.prisma.cloudFormationStack.count({ where })) >= MAX_STACKS) {
      throw errors.tooManyStacks();
    }
    const state: StackState = { name, outputs: [], eventCount: 0, ancestorIds: [] };
    const identity = { id: stackArn(context, name, randomUUID()), accountId, region, slot: name };
    const data = {
      ...identity,
      status: 'REVIEW_IN_PROGRESS',
      createdAt: this.clock.date(),
      state: JSON.stringify(state),
    };
    context.notes.resource = identity.id;
    return new Stack(await this.prisma.cloudFormationStack.create({ data }));
  }

  async save({ id, name, status, state }: Stack): Promise<void> {
    const data = { status, slot: status === 'DELETE_COMPLETE' ? id : name, state: JSON.stringify(state) };
    await this.prisma.cloudFormationStack.updateMany({ where: { id }, data });
  }

  /** Newest first. */
  list(
    { accountId, region }: Scope,
    status: Prisma.StringFilter | undefined,
    token: string | undefined,
  ): Promise<Page<Stack>> {
    const keyOf = ({ createdAt, id }: Stack): string => `${createdAt.getTime()} ${id}`;
    return fetchPage(pageRequest(token), keyOf, async (after, take) => {
      const [time, id] = after?.split(' ') ?? [];
      const createdAt = new Date(Number(time));
      if (after !== undefined && Number.isNaN(createdAt.getTime())) {
        throw errors.invalidToken();
      }
      const OR = after === undefined ? undefined : [{ createdAt: { lt: createdAt } }, { createdAt, id: { lt: id } }];
      const rows = await this.prisma.cloudFormationStack.findMany({
        where: { accountId, region, status, OR },
        orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
        take,
      });
      return rows.map((row) => new Stack(row));
    });
  }
}

export function stackArn(scope: Scope, name: string, suffix: string): string {
  return regionalArn('cloudformation', scope, `stack/${name}/${suffix}`);
}
