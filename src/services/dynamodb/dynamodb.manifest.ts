import type { ServiceManifest } from '../../conventions/manifest.js';
import { isStructure, type Structure } from '../../protocols/model/shapes.js';

const TABLE_LAYOUT = {
  column: 'definition',
  paths: [
    '$.KeySchema',
    '$.AttributeDefinitions',
    '$.GlobalSecondaryIndexes',
    '$.LocalSecondaryIndexes',
    '$.timeToLive.attribute',
  ],
};

/** The tables of a batch or a transaction. */
function tablesIn({ RequestItems, TransactItems }: Structure): unknown[] {
  const operations = [TransactItems].flat().filter(isStructure).flatMap(Object.values).filter(isStructure);
  return [
    ...Object.keys(isStructure(RequestItems) ? RequestItems : {}),
    ...operations.map(({ TableName }) => TableName),
  ];
}

export const manifest: ServiceManifest = {
  load: async () => (await import('./dynamodb.module.js')).DynamoDbModule,
  wire: {
    client: 'dynamodb',
    prefix: 'DynamoDb',
    errorNamespace: 'com.amazonaws.dynamodb.v20120810',
    sendsChecksum: true,
  },
  access: {
    conditionKeys: {
      dynamodb: `Attributes EnclosingOperation FullTableScan LeadingKeys ReturnConsumedCapacity ReturnValues Select`,
    },
  },
  collections: {
    DynamoDbIndexEntry: {
      member: ['itemPosition'],
      listedIn: { table: 'DynamoDbItem', member: ['position'] },
      layout: TABLE_LAYOUT,
    },
    DynamoDbItem: { member: ['position'], layout: TABLE_LAYOUT },
  },
  naming: { namesIn: tablesIn },
};
