import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../cloudformation.errors.js';
import { stackArn } from './stack-directory.js';
import { Stack, type StackState } from './stack.entity.js';

const MAX_STACKS = 2000;

/** Writes the rows of stacks, for all that changes them. */
@Injectable()
export class StackRowService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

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
}
