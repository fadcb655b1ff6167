import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { rootPrincipal, TagSet, type Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';

@Injectable()
export class RootService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  create(scope: Scope): Promise<IamIdentity> {
    const { accountId, arn, userId: uniqueId } = rootPrincipal(scope);
    const naming = { kind: 'root', nameKey: '', name: '', path: '/', arn, uniqueId };
    return this.prisma.iamIdentity.create({
      data: { ...naming, id: randomUUID(), accountId, tags: TagSet.EMPTY.toColumn(), createdAt: this.clock.date() },
    });
  }
}
