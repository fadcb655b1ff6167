import type { BillingMode, KeySchemaElement, Projection } from '@aws-sdk/client-dynamodb';
import { firstRepeated } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid, invalidParameter } from '../dynamodb.errors.js';
import { sumOf } from '../values/size.js';
import {
  indexesOf,
  keyAttributeNames,
  namesIn,
  type IndexDefinition,
  type TableLayout,
  type Throughput,
} from './table-definition.js';
import { INITIAL_ON_DEMAND_UNITS } from './table-description.js';

const MAX_GLOBAL_INDEXES = 20;
const MAX_LOCAL_INDEXES = 5;
const MAX_PROJECTED_ATTRIBUTES = 100;
const MAX_ATTRIBUTES_PER_KEY_PART = 4;

/** Refuses, in AWS's order, the keys, indexes and throughput that no table may have. */
export function assertValidLayout(layout: TableLayout): void {
  assertTableThroughput(layout);
  const defined = layout.AttributeDefinitions.map(({ AttributeName }) => AttributeName);
  if (defined.length < layout.KeySchema.length) {
    throw invalid('Invalid KeySchema: Some index key attribute have no definition');
  }
  if (firstRepeated(defined) !== undefined) {
    throw invalid('Cannot have two attributes with the same name');
  }
  assertKeySchema(layout.KeySchema, defined, 1);
  assertIndexCounts(layout);
  for (const index of layout.LocalSecondaryIndexes) {
    assertLocalIndex(index, layout, defined);
    assertProjection(index.Projection);
  }
  for (const index of layout.GlobalSecondaryIndexes) {
    assertKeySchema(index.KeySchema, defined, MAX_ATTRIBUTES_PER_KEY_PART);
    assertProjection(index.Projection);
  }
  const repeated = firstRepeated(indexesOf(layout).map(({ IndexName }) => IndexName));
  if (repeated) {
    throw invalidParameter(`Duplicate index name: ${repeated}`);
  }
  assertAllAttributesUsed(layout, defined);
  layout.GlobalSecondaryIndexes.forEach((index) => assertIndexThroughput(index, layout.BillingMode));
}

const showNames = (names: Iterable<string>): string => `[${[...names].sort().join(', ')}]`;

function assertKeySchema(keySchema: Valid<KeySchemaElement>[], defined: string[], maxPerPart: number): void {
  const missing = namesIn(keySchema).filter((name) => !defined.includes(name));
  if (missing.length > 0) {
    throw invalidParameter(
      `Some index key attributes are not defined in AttributeDefinitions. Keys: ${showNames(missing)}, AttributeDefinitions: ${showNames(defined)}`,
    );
  }
  if (firstRepeated(namesIn(keySchema)) !== undefined) {
    throw invalid('Both the Hash Key and the Range Key element in the KeySchema have the same name');
  }
  if (keySchema[0]?.KeyType !== 'HASH') {
    throw invalid('Invalid KeySchema: The first KeySchemaElement is not a HASH key type');
  }
  const hashes = keySchema.filter(({ KeyType }) => KeyType === 'HASH').length;
  if (maxPerPart === 1 && hashes > 1) {
    throw invalid('Invalid KeySchema: The second KeySchemaElement is not a RANGE key type');
  }
  if (keySchema.slice(hashes).some(({ KeyType }) => KeyType === 'HASH')) {
    throw invalid('Invalid KeySchema: All HASH key types must come before RANGE key types');
  }
  if (Math.max(hashes, keySchema.length - hashes) > maxPerPart) {
    throw invalid(`Invalid KeySchema: A key can have at most ${maxPerPart} HASH and ${maxPerPart} RANGE attributes`);
  }
}

function assertIndexCounts(layout: TableLayout): void {
  if (layout.LocalSecondaryIndexes.length > MAX_LOCAL_INDEXES) {
    throw invalidParameter(`Number of LocalSecondaryIndexes exceeds per-table limit of ${MAX_LOCAL_INDEXES}`);
  }
  if (layout.GlobalSecondaryIndexes.length > MAX_GLOBAL_INDEXES) {
    throw invalidParameter(`GlobalSecondaryIndex count exceeds the per-table limit of ${MAX_GLOBAL_INDEXES}`);
  }
  const projected = sumOf(indexesOf(layout), ({ Projection }) => Projection.NonKeyAttributes?.length ?? 0);
  if (projected > MAX_PROJECTED_ATTRIBUTES) {
    throw invalidParameter(
      `Number of projected attributes in all indexes exceeds limit of ${MAX_PROJECTED_ATTRIBUTES}, number of projected attributes: ${projected}`,
    );
  }
}

function assertLocalIndex({ IndexName, KeySchema }: IndexDefinition, table: TableLayout, defined: string[]): void {
  const [tableHash = '', tableRange] = namesIn(table.KeySchema);
  const [hash = '', range] = namesIn(KeySchema);
  if (tableRange === undefined) {
    throw invalidParameter(
      'Table KeySchema does not have a range key, which is required when specifying a LocalSecondaryIndex',
    );
  }
  assertKeySchema(KeySchema, defined, 1);
  if (range === undefined) {
    throw invalidParameter(`Index KeySchema does not have a range key for index: ${IndexName}`);
  }
  if (hash !== tableHash) {
    throw invalidParameter(
      `Index KeySchema does not have the same leading hash key as table KeySchema for index: ${IndexName}. index hash key: ${hash}, table hash key: ${tableHash}`,
    );
  }
}

function assertProjection({ ProjectionType, NonKeyAttributes }: Projection): void {
  if (!ProjectionType) {
    throw invalidParameter('Unknown ProjectionType: null');
  }
  if ((ProjectionType === 'INCLUDE') !== (NonKeyAttributes !== undefined)) {
    throw invalidParameter(
      `ProjectionType is ${ProjectionType}, but NonKeyAttributes is ${NonKeyAttributes ? '' : 'not '}specified`,
    );
  }
}

function assertAllAttributesUsed(layout: TableLayout, defined: string[]): void {
  const used = keyAttributeNames(layout);
  if (used.size === defined.length) {
    return;
  }
  throw invalidParameter(
    indexesOf(layout).length === 0
      ? 'Number of attributes in KeySchema does not exactly match number of attributes defined in AttributeDefinitions'
      : `Some AttributeDefinitions are not used. AttributeDefinitions: ${showNames(defined)}, keys used: ${showNames(used)}`,
  );
}

function assertTableThroughput(layout: TableLayout): void {
  if (layout.BillingMode === 'PROVISIONED' && !layout.ProvisionedThroughput) {
    throw invalidParameter(
      'ReadCapacityUnits and WriteCapacityUnits must both be specified when BillingMode is PROVISIONED',
    );
  }
  if (layout.BillingMode === 'PAY_PER_REQUEST' && layout.ProvisionedThroughput) {
    throw invalidParameter(
      'Neither ReadCapacityUnits nor WriteCapacityUnits can be specified when BillingMode is PAY_PER_REQUEST',
    );
  }
  assertSuitsBillingMode(layout, layout.BillingMode, 'table');
}

function assertIndexThroughput(index: IndexDefinition, mode: BillingMode): void {
  if (mode === 'PROVISIONED' && !index.ProvisionedThroughput) {
    throw invalidParameter(`ProvisionedThroughput must be specified for index: ${index.IndexName}`);
  }
  if (mode === 'PAY_PER_REQUEST' && index.ProvisionedThroughput) {
    throw invalidParameter(
      `ProvisionedThroughput should not be specified for index: ${index.IndexName} when BillingMode is PAY_PER_REQUEST`,
    );
  }
  assertSuitsBillingMode(index, mode, `index ${index.IndexName}`);
}

function assertSuitsBillingMode(
  { OnDemandThroughput, WarmThroughput }: Throughput,
  mode: BillingMode,
  subject: string,
): void {
  for (const member of ['MaxReadRequestUnits', 'MaxWriteRequestUnits'] as const) {
    const units = OnDemandThroughput?.[member];
    if (units !== undefined && mode === 'PROVISIONED') {
      throw invalidParameter(
        `${member} for OnDemandThroughput cannot be specified when the table BillingMode is PROVISIONED`,
      );
    }
    // -1 stands for no maximum.
    if (units !== undefined && units < 1 && units !== -1) {
      throw invalidParameter(`Requested ${member} for OnDemandThroughput for ${subject} is outside of valid range`);
    }
  }
  for (const member of ['ReadUnitsPerSecond', 'WriteUnitsPerSecond'] as const) {
    if (mode === 'PAY_PER_REQUEST' && (WarmThroughput?.[member] ?? Infinity) < INITIAL_ON_DEMAND_UNITS[member]) {
      throw invalidParameter(
        `Requested ${member} for WarmThroughput for ${subject} is lower than initial throughput for OnDemand`,
      );
    }
  }
}
