import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { Lambda } from '@aws-sdk/client-lambda';
import { S3 } from '@aws-sdk/client-s3';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { runCommand } from '../../support/command-line.js';
import { rawRequest, signedFor } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';
import { createTopic } from '../../support/sns.js';
import { receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws({
  init: {
    queues: [
      { name: 'orders', attributes: { VisibilityTimeout: 0 }, deadLetterQueue: { name: 'dead', maxReceiveCount: 1 } },
    ],
    topics: [{ name: 'events', subscriptions: [{ queue: 'orders', raw: true }] }],
    buckets: [{ name: 'uploads', notifications: [{ topic: 'events', suffix: '.json' }] }],
    tables: [{ name: 'sessions', partitionKey: 'id', ttlAttribute: 'until' }],
  },
});
const [s3, sqs] = [local.client(S3), local.client(SQS)];
const traceOf = async ({ $metadata }) =>
  (await local.audit.query({ traceId: $metadata.requestId }))
    .map(({ service, action }) => `${service} ${action}`)
    .reverse();

beforeEach(() => sqs.purgeQueue({ QueueUrl: 'orders' }));

it('follows an upload through a topic and a queue to its dead-letter queue and its expiry', async () => {
  const upload = await s3.putObject({ Bucket: 'uploads', Key: 'order.json', Body: '{}' });
  await receiveBodies(sqs, 'orders');
  await receiveBodies(sqs, 'orders');
  await local.clock.advance({ days: 5 });

  expect(await traceOf(upload)).toEqual([
    'sqs SendMessage',
    'sns Publish',
    's3 PutObject',
    'sqs DeadLetter',
    'sqs Expire',
  ]);
});

it('is printed as a tree, from any of its requests', async () => {
  await s3.putObject({ Bucket: 'uploads', Key: 'order.json', Body: '{}' });
  const [{ requestId }] = await local.audit.query({ action: 'SendMessage' });

  const { stdout } = await runCommand(['trace', requestId, '--endpoint', local.endpoints.aws]);

  expect(stdout.replace(/ 200 .*/g, '')).toBe('s3 PutObject\n└─ sns Publish\n   └─ sqs SendMessage\n');
  expect(await runCommand(['trace', 'none', '--endpoint', local.endpoints.aws])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('holds no request none'),
  });
});

it('has an entry for an event and for a message that reach nobody', async () => {
  const sns = local.client(SNS);

  const upload = await s3.putObject({ Bucket: 'uploads', Key: 'order.txt', Body: '' });
  const published = await sns.publish({ TopicArn: await createTopic(sns, 'lonely'), Message: 'x' });

  expect([await traceOf(upload), await traceOf(published)]).toEqual([
    ['s3 Discard', 's3 PutObject'],
    ['sns Discard', 'sns Publish'],
  ]);
});

it("has an item's expiry", async () => {
  const until = { N: String(Math.floor(Date.now() / 1000) + 60) };
  const put = await local.client(DynamoDB).putItem({ TableName: 'sessions', Item: { id: { S: 'a' }, until } });

  await local.clock.advance({ minutes: 2 });

  expect(await traceOf(put)).toEqual(['dynamodb PutItem', 'dynamodb ExpireItems', 'dynamodb Expire']);
});

it('says of a nested call that it was rolled back', async () => {
  const Properties = { TopicName: 'made', Subscription: [{ Protocol: 'sqs', Endpoint: 'no-arn' }] };
  const TemplateBody = JSON.stringify({ Resources: { Topic: { Type: 'AWS::SNS::Topic', Properties } } });

  const { $metadata } = await local.client(CloudFormation).createStack({ StackName: 'app', TemplateBody });

  const filter = { traceId: $metadata.requestId, action: 'CreateTopic' };
  expect(await local.audit.query(filter)).toMatchObject([
    { rolledBack: true, remarks: [expect.stringContaining('Rolled back')] },
  ]);
  expect(await local.audit.query({ ...filter, succeeded: true })).toEqual([]);
});

describe('a call of a service that is not served', () => {
  const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

  it.each([
    [
      'route53',
      { path: '/2013-04-01/hostedzone' },
      'GET /2013-04-01/hostedzone',
      /<ErrorResponse.*<Message>local-aws does not/s,
    ],
    [
      'ec2',
      { headers: FORM, body: 'Action=DescribeVpcs' },
      'DescribeVpcs',
      /<Response><Errors><Error><Code>Unsupported/,
    ],
    ['rds', { headers: FORM, body: 'Action=DescribeDBInstances' }, 'DescribeDBInstances', /<ErrorResponse/],
    [
      'ecs',
      { headers: { 'x-amz-target': 'AmazonEC2ContainerServiceV20141113.ListClusters' }, body: '{}' },
      'ListClusters',
      /^\{"__type":"Unsupported/,
    ],
    [
      'gamelift',
      { path: '/service/GameLift/operation/ListFleets', headers: { 'smithy-protocol': 'rpc-v2-cbor' }, body: '' },
      'ListFleets',
      /__type.{2}Unsupported/s,
    ],
  ])('is refused in the protocol of %s, and logged', async (service, request: { headers?: object }, action, body) => {
    const answer = await rawRequest(local.endpoints.aws, {
      ...request,
      headers: { ...request.headers, ...signedFor(service) },
    });

    expect([answer.status, answer.text]).toEqual([400, expect.stringMatching(body)]);
    expect(await local.audit.query({ service })).toMatchObject([
      { action, errorCode: 'UnsupportedOperationException' },
    ]);
  });

  it('is read by a REST-JSON client', async () => {
    const lambda = local.client(Lambda, { signingName: 'eks' });

    await expect(lambda.listFunctions({})).rejects.toMatchObject({
      name: 'UnsupportedOperationException',
      message: expect.stringContaining('local-aws does not implement the service'),
    });
  });

  it('is known by its host, where it is not signed', async () => {
    const answer = await rawRequest(local.endpoints.aws, {
      path: '/clusters',
      headers: { host: 'eks.eu-west-1.amazonaws.com' },
    });

    expect(JSON.parse(answer.text).message).toBe('local-aws does not implement the service eks.');
  });
});
