import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { rawRequest, signedFor } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';

const local = await useLocalAws();
const sqs = local.client(SQS);

const locations = async () => (await fetch(`${local.endpoints.aws}/_local/locations`)).json();

describe('locations', () => {
  it('are none at first', async () => {
    expect(await locations()).toEqual({ locations: [] });
  });

  it('name each account and region that holds a resource, with its services', async () => {
    await sqs.createQueue({ QueueName: 'orders' });
    await sqs.createQueue({ QueueName: 'invoices' });
    await local.client(SNS).createTopic({ Name: 'events' });
    await local.client(DynamoDB, { accountId: '111122223333', region: 'eu-west-1' }).createTable({
      TableName: 'carts',
      BillingMode: 'PAY_PER_REQUEST',
      KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
      AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
    });

    expect(await locations()).toEqual({
      locations: [
        { accountId: '000000000000', region: 'us-east-1', services: ['sns', 'sqs'] },
        { accountId: '111122223333', region: 'eu-west-1', services: ['dynamodb'] },
      ],
    });
  });

  it('forget a place once its last resource is gone', async () => {
    const { QueueUrl } = await sqs.createQueue({ QueueName: 'orders' });
    await sqs.deleteQueue({ QueueUrl });

    expect(await locations()).toEqual({ locations: [] });
  });
});

describe('an observer', () => {
  it('meets no fault and leaves no audit entry', async () => {
    await local.faults.add({ service: 'sqs', error: 'ServiceUnavailable', times: 1 });
    const headers = { ...signedFor('sqs'), 'x-amz-target': 'AmazonSQS.ListQueues', 'x-local-aws-observer': '1' };

    const { status } = await rawRequest(local.endpoints.aws, { headers, body: '{}' });

    expect(status).toBe(200);
    expect(await local.faults.list()).toMatchObject([{ hits: 0 }]);
    expect(await local.audit.query()).toEqual([]);
  });

  it('is what a peek is', async () => {
    await sqs.createQueue({ QueueName: 'orders' });

    await local.peek('orders');

    expect(await local.audit.query()).toMatchObject([{ action: 'CreateQueue' }]);
  });
});

it("sandboxes S3's objects on the main port only", async () => {
  await rawRequest(local.endpoints.aws, { method: 'PUT', path: '/site' });
  await rawRequest(local.endpoints.aws, {
    method: 'PUT',
    path: '/site/page',
    headers: { 'content-type': 'text/html' },
    body: '<p>',
  });
  const policyAt = async (endpoint: string) =>
    (await rawRequest(endpoint, { path: '/site/page' })).headers['content-security-policy'];

  expect(await policyAt(local.endpoints.aws)).toMatch(/^sandbox (?!.*allow-same-origin)/);
  expect(await policyAt(local.endpoints.s3)).toBeUndefined();
});
