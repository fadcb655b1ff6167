import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { DynamoDBStreams } from '@aws-sdk/client-dynamodb-streams';
import { useLocalAws } from '../../support/local-aws.js';

const local = await useLocalAws();
const [dynamodb, streams] = [local.client(DynamoDB), local.client(DynamoDBStreams)];
const [TableName, Key] = ['orders', { id: { S: 'a' } }];

let created;
beforeEach(async () => {
  ({ TableDescription: created } = await dynamodb.createTable({
    TableName,
    BillingMode: 'PAY_PER_REQUEST',
    AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
    KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
    StreamSpecification: { StreamEnabled: true, StreamViewType: 'KEYS_ONLY' },
  }));
});

const nested = (depth) => (depth === 1 ? { S: 'x' } : { L: [nested(depth - 1)] });
const reasonsOf = (call) => call.catch(({ CancellationReasons }) => CancellationReasons.map(({ Code }) => Code));

it('blames only the first key of a transaction that misses the schema', async () => {
  const wrong = (name) => ({ TableName, Key: { [name]: { S: 'a' } } });

  expect(
    await reasonsOf(dynamodb.transactWriteItems({ TransactItems: [{ Delete: wrong('a') }, { Delete: wrong('b') }] })),
  ).toEqual(['ValidationError', 'None']);
  expect(
    await reasonsOf(dynamodb.transactGetItems({ TransactItems: [{ Get: wrong('a') }, { Get: wrong('b') }] })),
  ).toEqual(['ValidationError', 'None']);
});

it('holds only what a transaction stores to the limit of nesting', async () => {
  const part = { TableName, Key, ExpressionAttributeValues: { ':v': nested(33) } };

  await dynamodb.transactWriteItems({
    TransactItems: [{ ConditionCheck: { ...part, ConditionExpression: 'a <> :v' } }],
  });

  expect(
    await reasonsOf(
      dynamodb.transactWriteItems({ TransactItems: [{ Update: { ...part, UpdateExpression: 'SET a = :v' } }] }),
    ),
  ).toEqual(['ValidationError']);
});

it('reports warm throughput of a settled table only', async () => {
  expect(created.WarmThroughput).toBeUndefined();
  expect((await dynamodb.describeTable({ TableName })).Table.WarmThroughput.Status).toBe('ACTIVE');
  expect((await dynamodb.deleteTable({ TableName })).TableDescription).not.toHaveProperty('WarmThroughput');
});

it('reads a stream from a time', async () => {
  await dynamodb.putItem({ TableName, Item: Key });
  await local.clock.advance({ minutes: 1 });
  await dynamodb.deleteItem({ TableName, Key });
  const StreamArn = created.LatestStreamArn;
  const [{ ShardId }] = (await streams.describeStream({ StreamArn })).StreamDescription.Shards;

  const Timestamp = new Date(Date.now() + 30_000);
  const iterator = await streams.getShardIterator({ StreamArn, ShardId, ShardIteratorType: 'AT_TIMESTAMP', Timestamp });

  expect((await streams.getRecords(iterator)).Records.map(({ eventName }) => eventName)).toEqual(['REMOVE']);
});
