import type { ListBackupsInput, RestoreTableFromBackupInput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext, Scope } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { backupNotFound, invalidParameter, tableAlreadyExists } from '../dynamodb.errors.js';
import { Indexer } from '../items/indexer.js';
import { ItemStore } from '../items/item.store.js';
import {
  withBillingMode,
  withoutUnusedAttributes,
  type IndexDefinition,
  type TableDefinition,
} from '../tables/table-definition.js';
import { addressOf } from '../tables/table-directory.js';
import { Table } from '../tables/table.entity.js';
import { TableService } from '../tables/table.service.js';
import { Backup, type BackupSource } from './backup.entity.js';

@Injectable()
export class BackupService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly tables: TableService,
    private readonly items: ItemStore,
    private readonly indexer: Indexer,
    private readonly clock: Clock,
  ) {}

  async create(table: Table, name: string): Promise<Backup> {
    const { accountId, region } = table.row;
    const createdAt = this.clock.date();
    const arn = `${table.arn}/backup/${String(createdAt.getTime()).padStart(14, '0')}-${randomUUID().slice(0, 8)}`;
    const usage = await this.items.usage(table.id);
    const source: BackupSource = {
      ...usage,
      tableId: table.id,
      createdAt: table.row.createdAt.getTime(),
      definition: table.definition,
    };
    const row = await this.prisma.dynamoDbBackup.create({
      data: { arn, accountId, region, name, tableName: table.name, source: JSON.stringify(source), createdAt },
    });
    await this.items.copyToBackup(table.id, arn);
    return new Backup(row);
  }

  async atArn(arn: string, context: RequestContext): Promise<Backup> {
    context.notes.resource = arn;
    const row = await this.prisma.dynamoDbBackup.findUnique({
      where: { arn, accountId: context.accountId, region: context.region },
    });
    if (!row) {
      throw backupNotFound(arn);
    }
    return new Backup(row);
  }

  async list(input: ListBackupsInput, scope: Scope, take: number): Promise<Backup[]> {
    const rows = await this.prisma.dynamoDbBackup.findMany({
      where: {
        accountId: scope.accountId,
        region: scope.region,
        tableName: input.TableName === undefined ? undefined : addressOf(input.TableName, scope).name,
        arn: { gt: input.ExclusiveStartBackupArn },
        createdAt: { gte: input.TimeRangeLowerBound, lt: input.TimeRangeUpperBound },
      },
      orderBy: { arn: 'asc' },
      take,
    });
    return rows.map((row) => new Backup(row));
  }

  async delete({ row: { arn } }: Backup): Promise<void> {
    await this.prisma.dynamoDbBackup.delete({ where: { arn } });
  }

  /** As on AWS, tags, the stream, time to live and the other settings are not restored. */
  async restore(backup: Backup, input: Valid<RestoreTableFromBackupInput>, context: RequestContext): Promise<Table> {
    const { definition: saved } = backup.source;
    const billed = withBillingMode(saved, input.BillingModeOverride ?? saved.BillingMode);
    const definition = withoutUnusedAttributes<TableDefinition>({
      AttributeDefinitions: saved.AttributeDefinitions,
      KeySchema: saved.KeySchema,
      BillingMode: billed.BillingMode,
      ProvisionedThroughput: input.ProvisionedThroughputOverride ?? billed.ProvisionedThroughput,
      OnDemandThroughput: input.OnDemandThroughputOverride ?? billed.OnDemandThroughput,
      GlobalSecondaryIndexes: keptIndexes(billed.GlobalSecondaryIndexes, input.GlobalSecondaryIndexOverride),
      LocalSecondaryIndexes: keptIndexes(saved.LocalSecondaryIndexes, input.LocalSecondaryIndexOverride),
      kmsKeyArn: saved.kmsKeyArn,
      restoredFrom: { backupArn: backup.row.arn, tableArn: backup.tableArn, time: backup.row.createdAt.getTime() },
    });
    const asked = { name: input.TargetTableName, definition, encryption: input.SSESpecificationOverride };
    const table = await this.tables.create(asked, context, tableAlreadyExists);
    await this.items.copyFromBackup(table.id, backup.row.arn);
    await this.indexer.reconcile([], table);
    return table;
  }
}

/** An override may leave indexes out, but not add any. */
function keptIndexes(saved: IndexDefinition[], override: IndexDefinition[] = saved): IndexDefinition[] {
  const added = override.find((index) => saved.every(({ IndexName }) => IndexName !== index.IndexName));
  if (added) {
    throw invalidParameter(
      `Index ${added.IndexName} does not match a secondary index that existed in the source table`,
    );
  }
  return override;
}
