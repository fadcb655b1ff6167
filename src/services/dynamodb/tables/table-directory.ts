import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { parseArn, ServiceError, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { DynamoDbTable } from '../../../generated/prisma/client.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import {
  accessDenied,
  invalidParameter,
  invalidResourceArn,
  noSuchTable,
  resourceNotFound,
} from '../dynamodb.errors.js';
import { Table, tableArn } from './table.entity.js';

export interface TableAddress extends Scope {
  name: string;
}

const TABLE_RESOURCE = /^table\/([^/]+)$/;

/** Where a table's name or ARN points. */
export function addressOf(nameOrArn: string, { accountId, region }: Scope): TableAddress {
  if (!nameOrArn.startsWith('arn:')) {
    return { accountId, region, name: nameOrArn };
  }
  const arn = parseArn(nameOrArn);
  const name = TABLE_RESOURCE.exec(arn?.resource ?? '')?.[1];
  if (arn?.service !== 'dynamodb' || name === undefined) {
    throw invalidResourceArn(nameOrArn);
  }
  if (arn.region !== region) {
    throw invalidParameter(`Invalid AWS region in the ARN ${nameOrArn}`);
  }
  return { accountId: arn.accountId, region, name };
}

/** Finds tables. Every item needs its table, so they are cached. */
@Injectable()
export class TableDirectory {
  private readonly byArn: LRUCache<string, Table>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find(address: TableAddress): Promise<Table | undefined> {
    await this.database.enter(address.accountId);
    const cached = this.byArn.get(tableArn(address, address.name));
    if (cached) {
      return cached;
    }
    const { accountId, region, name } = address;
    const row = await this.prisma.dynamoDbTable.findUnique({
      where: { accountId_region_name: { accountId, region, name } },
    });
    return row ? this.remember(row) : undefined;
  }

  /** Actions differ in how they say that a table is missing. By default, as those on items do. */
  async named(
    nameOrArn: string,
    context: RequestContext,
    missing: (name: string) => ServiceError = () => resourceNotFound(),
  ): Promise<Table> {
    const address = addressOf(nameOrArn, context);
    context.notes.resource = tableArn(address, address.name);
    const table = await this.find(address);
    if (!table) {
      // AWS does not tell another account which tables are missing.
      throw address.accountId === context.accountId ? missing(address.name) : accessDenied(context);
    }
    return table;
  }

  atArn(arn: string, context: RequestContext): Promise<Table> {
    if (!arn.startsWith('arn:')) {
      throw invalidResourceArn(arn);
    }
    return this.named(arn, context, noSuchTable);
  }

  async namesAfter({ accountId, region }: Scope, after: string | undefined, take: number): Promise<string[]> {
    const rows = await this.prisma.dynamoDbTable.findMany({
      where: { accountId, region, name: { gt: after } },
      select: { name: true },
      orderBy: { name: 'asc' },
      take,
    });
    return rows.map(({ name }) => name);
  }

  forget(table: Table): void {
    this.byArn.delete(table.arn);
  }

  remember(row: DynamoDbTable): Table {
    const table = new Table(row);
    this.byArn.set(table.arn, table);
    return table;
  }
}
