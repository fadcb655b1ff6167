import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { regionalArn } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { Stack } from '../stacks/stack.entity.js';
import { ChangeSet, type ChangeSetContent } from './change-set.entity.js';

/** Writes the rows of change sets, also for the operations that end them. */
@Injectable()
export class ChangeSetRowService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async add(stack: Stack, name: string, revisionId: string, content: ChangeSetContent): Promise<ChangeSet> {
    const data = {
      id: regionalArn('cloudformation', stack, `changeSet/${name}/${randomUUID()}`),
      stackId: stack.id,
      name,
      revisionId,
      executionStatus: content.failure === undefined ? 'AVAILABLE' : 'UNAVAILABLE',
      createdAt: this.clock.date(),
      content: JSON.stringify(content),
    };
    return new ChangeSet(await this.prisma.cloudFormationChangeSet.create({ data }), stack);
  }

  async remove({ row }: ChangeSet): Promise<void> {
    await this.prisma.cloudFormationChangeSet.delete({ where: { id: row.id } });
  }

  /** An update outdates every change set but the one that it executes. */
  async supersede({ id: stackId, state: { changeSetId = '' } }: Stack): Promise<void> {
    await this.prisma.cloudFormationChangeSet.deleteMany({ where: { stackId, id: { not: changeSetId } } });
    await this.prisma.cloudFormationChangeSet.updateMany({
      where: { id: changeSetId },
      data: { executionStatus: 'EXECUTE_IN_PROGRESS' },
    });
  }

  /** For a stack that has just settled. */
  async conclude({ id: stackId, status }: Stack): Promise<void> {
    if (status === 'DELETE_COMPLETE') {
      await this.prisma.cloudFormationChangeSet.deleteMany({ where: { stackId } });
      return;
    }
    const hasSucceeded = status === 'CREATE_COMPLETE' || status === 'UPDATE_COMPLETE';
    await this.prisma.cloudFormationChangeSet.updateMany({
      where: { stackId, executionStatus: 'EXECUTE_IN_PROGRESS' },
      data: { executionStatus: hasSucceeded ? 'EXECUTE_COMPLETE' : 'EXECUTE_FAILED' },
    });
  }
}
