import type { BackupDescription, BackupDetails, BackupStatus, BackupSummary } from '@aws-sdk/client-dynamodb';
import { unlessEmpty } from '../../../conventions/index.js';
import type { DynamoDbBackup } from '../../../generated/prisma/client.js';
import type { Usage } from '../items/item.store.js';
import type { TableDefinition } from '../tables/table-definition.js';
import { describeEncryption, describeStreamSpecification, describeTimeToLive } from '../tables/table-description.js';
import { tableArn } from '../tables/table.entity.js';

/** Stored as JSON. */
export interface BackupSource extends Usage {
  tableId: string;
  createdAt: number;
  definition: TableDefinition;
}

export class Backup {
  readonly source: BackupSource;
  readonly tableArn: string;

  constructor(readonly row: DynamoDbBackup) {
    this.source = JSON.parse(row.source) as BackupSource;
    this.tableArn = tableArn(row, row.tableName);
  }

  details(status: BackupStatus = 'AVAILABLE'): BackupDetails {
    return {
      BackupArn: this.row.arn,
      BackupName: this.row.name,
      BackupSizeBytes: this.source.bytes,
      BackupStatus: status,
      BackupType: 'USER',
      BackupCreationDateTime: this.row.createdAt,
    };
  }

  summarise(): BackupSummary {
    return { ...this.details(), TableName: this.row.tableName, TableId: this.source.tableId, TableArn: this.tableArn };
  }

  describe(status?: BackupStatus): BackupDescription {
    const { tableId, createdAt, definition, count, bytes } = this.source;
    return {
      BackupDetails: this.details(status),
      SourceTableDetails: {
        TableName: this.row.tableName,
        TableId: tableId,
        TableArn: this.tableArn,
        TableSizeBytes: bytes,
        ItemCount: count,
        KeySchema: definition.KeySchema,
        TableCreationDateTime: new Date(createdAt),
        BillingMode: definition.BillingMode,
        ProvisionedThroughput: definition.ProvisionedThroughput ?? { ReadCapacityUnits: 0, WriteCapacityUnits: 0 },
        OnDemandThroughput: definition.OnDemandThroughput,
      },
      SourceTableFeatureDetails: {
        GlobalSecondaryIndexes: unlessEmpty(definition.GlobalSecondaryIndexes),
        LocalSecondaryIndexes: unlessEmpty(definition.LocalSecondaryIndexes),
        StreamDescription: describeStreamSpecification(definition),
        TimeToLiveDescription: definition.timeToLive && describeTimeToLive(definition),
        SSEDescription: describeEncryption(definition),
      },
    };
  }
}
