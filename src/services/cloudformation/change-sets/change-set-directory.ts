import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { regionalArn, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { invalid, noSuchChangeSet, noSuchStack } from '../cloudformation.errors.js';
import { StackDirectory } from '../stacks/stack-directory.js';
import type { Stack } from '../stacks/stack.entity.js';
import { ChangeSet, type ChangeSetContent } from './change-set.entity.js';

export interface ChangeSetAddress {
  ChangeSetName: string;
  StackName?: string;
}

/** An executed change set answers to its ARN alone, so its name is free again. */
const UNEXECUTED = { in: ['AVAILABLE', 'UNAVAILABLE'] };

@Injectable()
export class ChangeSetDirectory {
  constructor(
    private readonly prisma: PrismaService,
    private readonly stacks: StackDirectory,
    private readonly clock: Clock,
  ) {}

  async find({ ChangeSetName, StackName }: ChangeSetAddress, context: RequestContext): Promise<ChangeSet | undefined> {
    if (ChangeSetName.startsWith('arn:')) {
      const row = await this.prisma.cloudFormationChangeSet.findUnique({ where: { id: ChangeSetName } });
      const stack = row && (await this.stacks.lookUp(row.stackId, context));
      return stack ? new ChangeSet(row, stack) : undefined;
    }
    if (StackName === undefined) {
      throw invalid('StackName must be specified if ChangeSetName is not specified as an ARN.');
    }
    const stack = await this.stacks.named(StackName, context, noSuchStack);
    const rows = await this.prisma.cloudFormationChangeSet.findMany({
      where: { stackId: stack.id, name: ChangeSetName },
    });
    const row = rows.find(({ executionStatus }) => UNEXECUTED.in.includes(executionStatus)) ?? rows[0];
    return row && new ChangeSet(row, stack);
  }

  async named(address: ChangeSetAddress, context: RequestContext): Promise<ChangeSet> {
    const changeSet = await this.find(address, context);
    if (!changeSet) {
      throw noSuchChangeSet(address.ChangeSetName);
    }
    return changeSet;
  }

  async unexecutedOf(stack: Stack, name?: string): Promise<ChangeSet[]> {
    const where = { stackId: stack.id, name, executionStatus: UNEXECUTED };
    return (await this.prisma.cloudFormationChangeSet.findMany({ where })).map((row) => new ChangeSet(row, stack));
  }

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
