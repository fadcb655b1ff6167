import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { invalid, noSuchChangeSet, noSuchStack } from '../cloudformation.errors.js';
import { StackDirectory } from '../stacks/stack-directory.js';
import type { Stack } from '../stacks/stack.entity.js';
import { ChangeSet } from './change-set.entity.js';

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
}
