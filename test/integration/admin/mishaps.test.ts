import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { S3 } from '@aws-sdk/client-s3';
import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf } from '../../support/refusal.js';
import { receive, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws({
  init: {
    queues: [{ name: 'q' }, { name: 'q.fifo', attributes: { ContentBasedDeduplication: true } }],
    topics: [{ name: 't', subscriptions: [{ queue: 'q', raw: true }] }],
    tables: [{ name: 'items', partitionKey: 'id' }],
    buckets: [
      {
        name: 'files',
        objects: [
          { key: 'a', text: '' },
          { key: 'b', text: '' },
        ],
      },
    ],
    secrets: [
      { name: 'a', value: '1' },
      { name: 'b', value: '2' },
    ],
  },
});
const [dynamodb, sqs, sns] = [local.client(DynamoDB), local.client(SQS), local.client(SNS)];
const TopicArn = 'arn:aws:sns:us-east-1:000000000000:t';
const keyOf = (S) => ({ id: { S } });
const putsOf = (...ids) => ({ items: ids.map((id) => ({ PutRequest: { Item: keyOf(id) } })) });

describe('failEntries', () => {
  it('leaves items and keys unprocessed', async () => {
    await local.faults.add({ service: 'dynamodb', failEntries: 1 });

    const written = await dynamodb.batchWriteItem({ RequestItems: putsOf('a', 'b', 'c') });
    const read = await dynamodb.batchGetItem({ RequestItems: { items: { Keys: [keyOf('a'), keyOf('b')] } } });

    expect(written.UnprocessedItems).toEqual(putsOf('c'));
    expect([read.Responses.items, read.UnprocessedKeys.items.Keys]).toEqual([[keyOf('a')], [keyOf('b')]]);
    expect((await dynamodb.scan({ TableName: 'items' })).Count).toBe(2);
    expect(await codeOf(dynamodb.batchWriteItem({ RequestItems: putsOf('c') }))).toBe(
      'ProvisionedThroughputExceededException',
    );
  });

  it('fails statements', async () => {
    await local.faults.add({ service: 'dynamodb', failEntries: 1, error: 'ThrottlingException' });

    const { Responses } = await dynamodb.batchExecuteStatement({
      Statements: ['a', 'b'].map((id) => ({ Statement: `INSERT INTO items VALUE {'id': '${id}'}` })),
    });

    expect(Responses.map(({ Error }) => Error?.Code)).toEqual([undefined, 'ThrottlingError']);
  });

  it('fails messages, with the error that it names', async () => {
    await local.faults.add({ service: 'sqs', failEntries: 1 });
    await local.faults.add({ service: 'sns', failEntries: 1, error: 'ThrottledException' });

    const sent = await sqs.sendMessageBatch({
      QueueUrl: 'q',
      Entries: ['a', 'b'].map((Id) => ({ Id, MessageBody: Id })),
    });
    const published = await sns.publishBatch({
      TopicArn,
      PublishBatchRequestEntries: ['c', 'd'].map((Id) => ({ Id, Message: Id })),
    });

    expect(sent.Failed).toMatchObject([{ Id: 'b', Code: 'InternalError', SenderFault: false }]);
    expect(published.Failed).toMatchObject([{ Id: 'd', Code: 'ThrottledException' }]);
    expect(await receiveBodies(sqs, 'q')).toEqual(['a', 'c']);
  });

  it('fails objects and secrets', async () => {
    await local.faults.add({ service: 's3', failEntries: 1 });
    await local.faults.add({ service: 'secretsmanager', failEntries: 1 });

    const deleted = await local
      .client(S3)
      .deleteObjects({ Bucket: 'files', Delete: { Objects: [{ Key: 'a' }, { Key: 'b' }] } });
    const read = await local.client(SecretsManager).batchGetSecretValue({ SecretIdList: ['a', 'b'] });

    expect(deleted).toMatchObject({ Deleted: [{ Key: 'a' }], Errors: [{ Key: 'b', Code: 'InternalError' }] });
    expect(read).toMatchObject({ SecretValues: [{ Name: 'a' }], Errors: [{ SecretId: 'b' }] });
  });

  it('is refused for an action that has no batch', async () => {
    await expect(local.faults.add({ service: 'sns', action: 'Publish', failEntries: 1 })).rejects.toThrow(
      'In sns, failEntries strikes only PublishBatch.',
    );
  });
});

it('duplicate delivers the same message twice, but not from a FIFO queue', async () => {
  await local.faults.add({ service: 'sqs', duplicate: true });

  const { MessageId } = await sqs.sendMessage({ QueueUrl: 'q', MessageBody: 'a' });
  await sqs.sendMessage({ QueueUrl: 'q.fifo', MessageBody: 'a', MessageGroupId: 'g' });

  expect((await receive(sqs, 'q')).map((message) => message.MessageId)).toEqual([MessageId, MessageId]);
  expect(await receiveBodies(sqs, 'q.fifo')).toEqual(['a']);
});

it('duplicate makes a topic deliver twice, and reorder a queue give the newest first', async () => {
  await local.faults.add({ service: 'sns', duplicate: true, times: 1 });
  await local.faults.add({ service: 'sqs', reorder: true });

  await sns.publish({ TopicArn, Message: 'a' });
  await sns.publish({ TopicArn, Message: 'b' });

  expect(await receiveBodies(sqs, 'q')).toEqual(['b', 'a', 'a']);
});

it('a fault that names an account spares the others', async () => {
  await local.faults.add({ service: 'sqs', error: 'OverLimit', accountId: '222222222222' });

  expect(await codeOf(local.client(SQS, { accountId: '222222222222' }).listQueues({}))).toBe('OverLimit');
  expect((await sqs.listQueues({})).QueueUrls).toHaveLength(2);
});

it('a cancelled transaction has a reason for each part', async () => {
  await local.faults.add({ service: 'dynamodb', error: 'TransactionCanceledException' });

  const call = dynamodb.transactWriteItems({
    TransactItems: ['a', 'b'].map((id) => ({ Put: { TableName: 'items', Item: keyOf(id) } })),
  });

  await expect(call).rejects.toMatchObject({
    CancellationReasons: [{ Code: 'TransactionConflict' }, { Code: 'None' }],
  });
});
