import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { Resource } from './resource.entity.js';
import type { Stack } from './stack.entity.js';

@Injectable()
export class ResourceRowService {
  constructor(private readonly prisma: PrismaService) {}

  /** By logical id, in its order. */
  async of({ id: stackId }: Stack, logicalIds?: string[]): Promise<Map<string, Resource>> {
    if (logicalIds?.length === 0) {
      return new Map();
    }
    const rows = await this.prisma.cloudFormationResource.findMany({
      where: { stackId, logicalId: logicalIds && { in: logicalIds } },
      orderBy: { logicalId: 'asc' },
    });
    return new Map(rows.map(({ logicalId, state }) => [logicalId, JSON.parse(state) as Resource]));
  }

  async find(stack: Stack, logicalId: string): Promise<Resource | undefined> {
    return (await this.of(stack, [logicalId])).get(logicalId);
  }

  async stackIdOf({ accountId, region }: Scope, physicalId: string): Promise<string | undefined> {
    const where = { physicalId, stack: { accountId, region, status: { not: 'DELETE_COMPLETE' } } };
    return (await this.prisma.cloudFormationResource.findFirst({ where }))?.stackId;
  }

  async save({ id: stackId }: Stack, resource: Resource): Promise<void> {
    const key = { stackId, logicalId: resource.logicalId };
    const columns = { physicalId: resource.current?.physicalId ?? null, state: JSON.stringify(resource) };
    await this.prisma.cloudFormationResource.upsert({
      where: { stackId_logicalId: key },
      create: { ...key, ...columns },
      update: columns,
      select: { stackId: true },
    });
  }

  async remove({ id: stackId }: Stack, logicalId: string): Promise<void> {
    await this.prisma.cloudFormationResource.deleteMany({ where: { stackId, logicalId } });
  }
}
