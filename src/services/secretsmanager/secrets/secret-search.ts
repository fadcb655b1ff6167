import type { ListSecretsRequest } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { scanPage, type Page, type Scope } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { pageRequest, parsePosition, positionOf } from '../secretsmanager.paging.js';
import { filterOf } from './secret-filters.js';
import { NEVER, Secret } from './secret.entity.js';

const SORT_COLUMNS = {
  'created-date': 'createdAt',
  'last-accessed-date': 'accessedAt',
  'last-changed-date': 'changedAt',
  name: undefined,
} as const;

@Injectable()
export class SecretSearch {
  constructor(private readonly prisma: PrismaService) {}

  list({ accountId, region }: Scope, request: ListSecretsRequest): Promise<Page<Secret>> {
    const { SortBy = 'created-date', SortOrder: order = 'asc' } = request;
    const column = SORT_COLUMNS[SortBy];
    const [beyond, from] = order === 'asc' ? ['gt', 'gte'] : ['lt', 'lte'];
    const following = (position: string): Prisma.SecretsManagerSecretWhereInput => {
      const { time, name } = parsePosition(position);
      const byName = { name: { [beyond]: name } };
      return column ? { [column]: { [from]: time }, OR: [{ [column]: { [beyond]: time } }, byName] } : byName;
    };
    const listed = { accountId, region, deletedAt: request.IncludePlannedDeletion ? undefined : null };
    const orderBy = [...(column ? [{ [column]: order }] : []), { name: order }];
    const keyOf = ({ row, name }: Secret): string => positionOf(column ? row[column] : NEVER, name);

    return scanPage(pageRequest(request), keyOf, filterOf(request.Filters), async (after, take) => {
      const where = { ...listed, ...(after === undefined ? {} : following(after)) };
      const rows = await this.prisma.secretsManagerSecret.findMany({ where, orderBy, take });
      return rows.map((row) => new Secret(row));
    });
  }
}
