import { Injectable } from '@nestjs/common';
import { fetchPage, regionalArn, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../cloudformation.errors.js';
import { pageRequest } from '../cloudformation.schemas.js';
import { Stack } from './stack.entity.js';

/** Finds stacks. A name finds a living stack; an id also finds a deleted one. */
@Injectable()
export class StackDirectory {
  constructor(private readonly prisma: PrismaService) {}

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
