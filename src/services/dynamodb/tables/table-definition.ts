import type {
  AttributeDefinition,
  BillingMode,
  KeySchemaElement,
  OnDemandThroughput,
  Projection,
  ProvisionedThroughput,
  StreamViewType,
  TableClass,
  WarmThroughput,
} from '@aws-sdk/client-dynamodb';
import type { Valid } from '../../../runtime/index.js';

/** Of a table or a global index. */
export interface Throughput {
  ProvisionedThroughput?: Valid<ProvisionedThroughput>;
  OnDemandThroughput?: OnDemandThroughput;
  WarmThroughput?: WarmThroughput;
}

export interface IndexDefinition extends Throughput {
  IndexName: string;
  KeySchema: Valid<KeySchemaElement>[];
  Projection: Projection;
}

/** What a backup keeps of a table. */
export interface TableLayout extends Throughput {
  AttributeDefinitions: Valid<AttributeDefinition>[];
  KeySchema: Valid<KeySchemaElement>[];
  BillingMode: BillingMode;
  GlobalSecondaryIndexes: IndexDefinition[];
  LocalSecondaryIndexes: IndexDefinition[];
  kmsKeyArn?: string;
}

/** Stored as JSON. What a request gives keeps the API's name; times are epoch milliseconds. */
export interface TableDefinition extends TableLayout {
  TableClass?: TableClass;
  DeletionProtectionEnabled?: boolean;
  onDemandSince?: number;
  /** The latest stream; without a view type once it is turned off. */
  stream?: { arn: string; viewType?: StreamViewType };
  /** Without an attribute once it is turned off. */
  timeToLive?: { attribute?: string; changedAt: number };
  recovery?: { enabledAt: number; periodInDays: number };
  restoredFrom?: { backupArn: string; tableArn: string; time: number };
}

export function indexesOf(layout: TableLayout): IndexDefinition[] {
  return [...layout.GlobalSecondaryIndexes, ...layout.LocalSecondaryIndexes];
}

export function namesIn(keySchema: Valid<KeySchemaElement>[]): string[] {
  return keySchema.map(({ AttributeName }) => AttributeName);
}

export function keyAttributeNames(layout: TableLayout): Set<string> {
  return new Set([layout, ...indexesOf(layout)].flatMap(({ KeySchema }) => namesIn(KeySchema)));
}

export function withoutUnusedAttributes<Layout extends TableLayout>(layout: Layout): Layout {
  const used = keyAttributeNames(layout);
  return {
    ...layout,
    AttributeDefinitions: layout.AttributeDefinitions.filter(({ AttributeName }) => used.has(AttributeName)),
  };
}

/** Drops the throughput settings that do not carry over to the billing mode. */
export function withBillingMode<Layout extends TableLayout>(layout: Layout, BillingMode: BillingMode): Layout {
  const dropped: Throughput =
    BillingMode === 'PROVISIONED'
      ? { OnDemandThroughput: undefined }
      : { ProvisionedThroughput: undefined, WarmThroughput: undefined };
  const GlobalSecondaryIndexes = layout.GlobalSecondaryIndexes.map((index) => ({ ...index, ...dropped }));
  return { ...layout, ...dropped, BillingMode, GlobalSecondaryIndexes };
}
