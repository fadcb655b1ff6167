import type { DescribeParametersRequest, GetParametersByPathRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import { fetchPage, scanPage, type Page, type Paging, type Scope } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { prefixRange } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { folderOf, isInFolder, pathOf } from '../parameters/parameter-name.js';
import { StoredParameter, type ParameterVersion } from '../parameters/parameter.entity.js';
import * as errors from '../ssm.errors.js';
import { pageRequest } from '../ssm.paging.js';
import { BY_PATH_KEYS, DESCRIBE_KEYS, filterOf, type StringFilter } from './parameter-filters.js';

@Injectable()
export class ParameterSearch {
  constructor(private readonly prisma: PrismaService) {}

  async describe(scope: Scope, request: Valid<DescribeParametersRequest>): Promise<Page<StoredParameter>> {
    const { Filters, ParameterFilters } = request;
    if (Filters?.length && ParameterFilters?.length) {
      throw errors.validationError('You can use either Filters or ParameterFilters in a single request.');
    }
    const legacy = (Filters ?? []).map((filter) => ({
      ...filter,
      Option: filter.Key === 'Name' ? 'BeginsWith' : 'Equals',
    }));
    const filters: StringFilter[] = [...legacy, ...(ParameterFilters ?? [])];
    if (filters.some(({ Key }) => Key === 'Label')) {
      throw errors.invalidFilterKey('Label', DESCRIBE_KEYS);
    }
    const matches = filterOf(filters);
    // Sharing goes through Resource Access Manager, so nothing is ever shared with an account here.
    return request.Shared ? { items: [] } : this.scan(scope, commonPrefixOf(filters), matches, request);
  }

  inFolder(scope: Scope, request: Valid<GetParametersByPathRequest>): Promise<Page<StoredParameter>> {
    const { Path, Recursive = false, ParameterFilters = [] } = request;
    const folder = folderOf(Path);
    const invalid = ParameterFilters.find(({ Key }) => Key !== 'Label' && !BY_PATH_KEYS.includes(Key));
    if (invalid) {
      throw errors.invalidFilterKey(invalid.Key, BY_PATH_KEYS);
    }
    const matches = filterOf(ParameterFilters);
    return this.scan(
      scope,
      folder,
      (parameter) => isInFolder(parameter.row.path, folder, Recursive) && matches(parameter),
      request,
    );
  }

  history({ arn }: StoredParameter, paging: Paging): Promise<Page<ParameterVersion>> {
    return fetchPage(
      pageRequest(paging, 50),
      ({ Version }: ParameterVersion) => String(Version),
      async (after = '0', take) => {
        if (!/^\d{1,9}$/.test(after)) {
          throw errors.invalidNextToken();
        }
        const rows = await this.prisma.ssmParameterVersion.findMany({
          where: { parameterArn: arn, number: { gt: Number(after) } },
          orderBy: { number: 'asc' },
          take,
        });
        return rows.map(({ content }) => JSON.parse(content) as ParameterVersion);
      },
    );
  }

  private scan(
    { accountId, region }: Scope,
    prefix: string,
    matches: (parameter: StoredParameter) => boolean,
    paging: Paging,
  ): Promise<Page<StoredParameter>> {
    return scanPage(
      pageRequest(paging),
      ({ row }) => row.path,
      matches,
      async (after, take) => {
        const { gte, lt } = prefixRange(prefix);
        const path = after !== undefined && after >= gte ? { gt: after, lt } : { gte, lt };
        const rows = await this.prisma.ssmParameter.findMany({
          where: { accountId, region, path },
          orderBy: { path: 'asc' },
          take,
        });
        return rows.map((row) => new StoredParameter(row));
      },
    );
  }
}

/** Spares a scan of everything for the usual filter, on one name or one path. */
function commonPrefixOf(filters: StringFilter[]): string {
  const narrowing = filters.find(
    ({ Key, Option, Values }) => (Key === 'Name' || Key === 'Path') && Option !== 'Contains' && Values?.length === 1,
  );
  return pathOf(narrowing?.Values?.[0] ?? '');
}
