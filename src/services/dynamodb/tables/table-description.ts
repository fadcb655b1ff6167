import type {
  LocalSecondaryIndexDescription,
  SSEDescription,
  StreamSpecification,
  TableDescription,
  TimeToLiveDescription,
} from '@aws-sdk/client-dynamodb';
import { unlessEmpty } from '../../../conventions/index.js';
import type { Usage } from '../items/item.store.js';
import type { IndexDefinition, TableDefinition, TableLayout, Throughput } from './table-definition.js';
import { Table } from './table.entity.js';

/** What an on-demand table can take from the start. */
export const INITIAL_ON_DEMAND_UNITS = { ReadUnitsPerSecond: 12_000, WriteUnitsPerSecond: 4000 };

export function labelOfStream(arn: string): string {
  return arn.slice(arn.lastIndexOf('/') + 1);
}

export function describeEncryption({ kmsKeyArn }: TableLayout): SSEDescription | undefined {
  return kmsKeyArn === undefined ? undefined : { Status: 'ENABLED', SSEType: 'KMS', KMSMasterKeyArn: kmsKeyArn };
}

export function describeStreamSpecification({ stream }: TableDefinition): StreamSpecification | undefined {
  return stream?.viewType && { StreamEnabled: true, StreamViewType: stream.viewType };
}

export function describeTimeToLive({ timeToLive }: TableDefinition): TimeToLiveDescription {
  const AttributeName = timeToLive?.attribute;
  return { TimeToLiveStatus: AttributeName === undefined ? 'DISABLED' : 'ENABLED', AttributeName };
}

/** What AWS says of a table in its answer to a change, which here is complete at once. */
export type ReportedStatus = 'CREATING' | 'ACTIVE' | 'UPDATING' | 'DELETING';

function describeThroughput(
  { ProvisionedThroughput: provisioned, OnDemandThroughput, WarmThroughput }: Throughput,
  status: ReportedStatus,
) {
  const initial = provisioned
    ? { ReadUnitsPerSecond: provisioned.ReadCapacityUnits, WriteUnitsPerSecond: provisioned.WriteCapacityUnits }
    : INITIAL_ON_DEMAND_UNITS;
  const settled = { ...initial, ...WarmThroughput, Status: 'ACTIVE' as const };
  return {
    ProvisionedThroughput: { NumberOfDecreasesToday: 0, ReadCapacityUnits: 0, WriteCapacityUnits: 0, ...provisioned },
    OnDemandThroughput,
    WarmThroughput: {
      CREATING: WarmThroughput && { ...initial, ...WarmThroughput, Status: 'UPDATING' as const },
      ACTIVE: settled,
      UPDATING: settled,
      DELETING: undefined,
    }[status],
  };
}

/** `usages` has the table's under undefined, and each index's under its name. */
export function describeTable(
  table: Table,
  usages: Map<string | undefined, Usage>,
  status: ReportedStatus,
): TableDescription {
  const { definition } = table;
  const { BillingMode, TableClass, onDemandSince, stream, restoredFrom } = definition;
  const describeIndex = ({ IndexName, KeySchema, Projection }: IndexDefinition): LocalSecondaryIndexDescription => ({
    IndexName,
    KeySchema,
    Projection,
    IndexArn: `${table.arn}/index/${IndexName}`,
    ItemCount: usages.get(IndexName)?.count,
    IndexSizeBytes: usages.get(IndexName)?.bytes,
  });
  return {
    TableName: table.name,
    TableArn: table.arn,
    TableId: table.id,
    TableStatus: status,
    CreationDateTime: table.row.createdAt,
    AttributeDefinitions: definition.AttributeDefinitions,
    KeySchema: definition.KeySchema,
    ItemCount: usages.get(undefined)?.count,
    TableSizeBytes: usages.get(undefined)?.bytes,
    ...describeThroughput(definition, status),
    // A table that has always been provisioned has no summary.
    BillingModeSummary:
      onDemandSince === undefined
        ? undefined
        : { BillingMode, LastUpdateToPayPerRequestDateTime: new Date(onDemandSince) },
    GlobalSecondaryIndexes: unlessEmpty(
      definition.GlobalSecondaryIndexes.map((index) => ({
        ...describeIndex(index),
        ...describeThroughput(index, status),
        IndexStatus: status === 'UPDATING' ? 'ACTIVE' : status,
      })),
    ),
    LocalSecondaryIndexes: unlessEmpty(definition.LocalSecondaryIndexes.map(describeIndex)),
    StreamSpecification: describeStreamSpecification(definition),
    LatestStreamArn: stream?.arn,
    LatestStreamLabel: stream && labelOfStream(stream.arn),
    SSEDescription: describeEncryption(definition),
    TableClassSummary: TableClass && { TableClass },
    DeletionProtectionEnabled: definition.DeletionProtectionEnabled ?? false,
    RestoreSummary: restoredFrom && {
      SourceBackupArn: restoredFrom.backupArn,
      SourceTableArn: restoredFrom.tableArn,
      RestoreDateTime: new Date(restoredFrom.time),
      RestoreInProgress: status === 'CREATING',
    },
  };
}
