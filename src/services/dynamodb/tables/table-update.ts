import type {
  AttributeDefinition,
  BillingMode,
  GlobalSecondaryIndexUpdate,
  UpdateTableInput,
} from '@aws-sdk/client-dynamodb';
import { firstRepeated } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid, invalidParameter, limitExceeded, resourceNotFound } from '../dynamodb.errors.js';
import { sumOf } from '../values/size.js';
import { assertValidLayout } from './layout-rules.js';
import {
  withBillingMode,
  withoutUnusedAttributes,
  type IndexDefinition,
  type TableDefinition,
  type TableLayout,
  type Throughput,
} from './table-definition.js';

export type TableUpdate = Valid<UpdateTableInput>;
type IndexUpdate = Valid<GlobalSecondaryIndexUpdate>;

const CHANGES = [
  'ProvisionedThroughput',
  'BillingMode',
  'StreamSpecification',
  'GlobalSecondaryIndexUpdates',
  'SSESpecification',
  'TableClass',
  'DeletionProtectionEnabled',
  'OnDemandThroughput',
  'WarmThroughput',
] as const;

/** The definition after an UpdateTable, but for its stream and encryption. */
export function updatedDefinition(current: TableDefinition, update: TableUpdate): TableDefinition {
  if (CHANGES.every((member) => update[member] === undefined)) {
    throw invalid(
      'At least one of ProvisionedThroughput, BillingMode, UpdateStreamEnabled, GlobalSecondaryIndexUpdates or SSESpecification or ReplicaUpdates is required',
    );
  }
  const { BillingMode = current.BillingMode, GlobalSecondaryIndexUpdates: indexUpdates = [] } = update;
  if (
    CHANGES.every(
      (member) => member === 'ProvisionedThroughput' || member === 'BillingMode' || update[member] === undefined,
    )
  ) {
    assertThroughputChanges(current, update, BillingMode);
  }
  assertOneChangePerIndex(indexUpdates);
  const rebilled = BillingMode === current.BillingMode ? current : withBillingMode(current, BillingMode);
  const updated = withoutUnusedAttributes({
    ...withThroughput(rebilled, update),
    AttributeDefinitions: mergedAttributes(current, update.AttributeDefinitions ?? []),
    GlobalSecondaryIndexes: indexUpdates.reduce(applyIndexUpdate, rebilled.GlobalSecondaryIndexes),
    TableClass: update.TableClass ?? current.TableClass,
    DeletionProtectionEnabled: update.DeletionProtectionEnabled ?? current.DeletionProtectionEnabled,
  });
  if (!update.AttributeDefinitions && indexUpdates.some(({ Create }) => Create)) {
    throw invalidParameter('AttributeDefinitions is not specified for index creation');
  }
  assertValidLayout(updated);
  return updated;
}

function assertThroughputChanges(
  { ProvisionedThroughput: current }: Throughput,
  { ProvisionedThroughput: asked }: Throughput,
  mode: BillingMode,
): void {
  if (mode !== 'PROVISIONED' || !current || !asked) {
    return;
  }
  const { ReadCapacityUnits: reads, WriteCapacityUnits: writes } = current;
  if (reads === asked.ReadCapacityUnits && writes === asked.WriteCapacityUnits) {
    throw invalid(
      `The provisioned throughput for the table will not change. The requested value equals the current value. Current ReadCapacityUnits provisioned for the table: ${reads}. Requested ReadCapacityUnits: ${reads}. Current WriteCapacityUnits provisioned for the table: ${writes}. Requested WriteCapacityUnits: ${writes}. Refer to the Amazon DynamoDB Developer Guide for current limits and how to request higher limits.`,
    );
  }
}

function assertOneChangePerIndex(updates: IndexUpdate[]): void {
  const actions = updates.map(({ Create, Update, Delete }) =>
    [Create, Update, Delete].filter((action) => action !== undefined),
  );
  if (actions.some(({ length }) => length === 0)) {
    throw invalidParameter(
      'One of GlobalSecondaryIndexUpdate.Update, GlobalSecondaryIndexUpdate.Create, GlobalSecondaryIndexUpdate.Delete must not be null',
    );
  }
  const repeated = firstRepeated(actions.flat().map(({ IndexName }) => IndexName));
  if (repeated) {
    throw invalidParameter(
      `Only one global secondary index update per index is allowed simultaneously. Index: ${repeated}`,
    );
  }
  if (sumOf(updates, ({ Create, Delete }) => (Create ? 1 : 0) + (Delete ? 1 : 0)) > 1) {
    throw limitExceeded('Only 1 online index can be created or deleted simultaneously per table');
  }
}

function withThroughput<Subject extends Throughput>(subject: Subject, change: Throughput): Subject {
  return {
    ...subject,
    ProvisionedThroughput: change.ProvisionedThroughput ?? subject.ProvisionedThroughput,
    OnDemandThroughput: change.OnDemandThroughput
      ? { ...subject.OnDemandThroughput, ...change.OnDemandThroughput }
      : subject.OnDemandThroughput,
    WarmThroughput: change.WarmThroughput
      ? { ...subject.WarmThroughput, ...change.WarmThroughput }
      : subject.WarmThroughput,
  };
}

function mergedAttributes(
  { AttributeDefinitions: current }: TableLayout,
  given: Valid<AttributeDefinition>[],
): Valid<AttributeDefinition>[] {
  const types = new Map(current.map(({ AttributeName, AttributeType }) => [AttributeName, AttributeType]));
  const retyped = given.find(
    ({ AttributeName, AttributeType }) => (types.get(AttributeName) ?? AttributeType) !== AttributeType,
  );
  if (retyped) {
    throw invalidParameter(`Cannot change the type of the key attribute ${retyped.AttributeName}`);
  }
  return [...current, ...given.filter(({ AttributeName }) => !types.has(AttributeName))];
}

function applyIndexUpdate(indexes: IndexDefinition[], { Create, Update, Delete }: IndexUpdate): IndexDefinition[] {
  const has = (name: string): boolean => indexes.some(({ IndexName }) => IndexName === name);
  if (Create && has(Create.IndexName)) {
    throw invalid('Attempting to create an index which already exists');
  }
  const missing = [Update, Delete].find((action) => action && !has(action.IndexName));
  if (missing) {
    throw resourceNotFound(`Index: ${missing.IndexName} not found`);
  }
  return indexes
    .filter(({ IndexName }) => IndexName !== Delete?.IndexName)
    .map((index) => (index.IndexName === Update?.IndexName ? withThroughput(index, Update) : index))
    .concat(Create ?? []);
}
