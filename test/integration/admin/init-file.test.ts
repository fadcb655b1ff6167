import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { IAM } from '@aws-sdk/client-iam';
import { S3 } from '@aws-sdk/client-s3';
import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { SSM } from '@aws-sdk/client-ssm';
import { startLocalAws, useLocalAws } from '../../support/local-aws.js';
import { useScratchFolders } from '../../support/scratch.js';
import { receiveBodies } from '../../support/sqs.js';

const EXAMPLE = 'examples/init/aws.yaml';
const local = await useLocalAws({ init: EXAMPLE });
const scratch = useScratchFolders();

function fileWith(content, name = 'aws.yaml') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

describe('the example, after a reset', () => {
  it('has its queues, and a topic that filters into one', async () => {
    const sqs = local.client(SQS);
    const publish = (StringValue) =>
      local.client(SNS).publish({
        TopicArn: 'arn:aws:sns:us-east-1:000000000000:events',
        Message: StringValue,
        MessageAttributes: { kind: { DataType: 'String', StringValue } },
      });
    await publish('order');
    await publish('other');

    const { Attributes } = await sqs.getQueueAttributes({ QueueUrl: 'orders', AttributeNames: ['All'] });
    expect(Attributes).toMatchObject({
      VisibilityTimeout: '60',
      RedrivePolicy: expect.stringContaining(':orders-dead'),
    });
    expect(await receiveBodies(sqs, 'orders')).toEqual(['welcome', 'order']);
  });

  it('has objects from text and from a folder', async () => {
    const read = async (Key) => {
      const { Body, ContentType } = await local.client(S3).getObject({ Bucket: 'assets', Key });
      return [await Body.transformToString(), ContentType];
    };

    expect(await read('greeting.txt')).toEqual(['Grüß dich', 'text/plain']);
    expect(await read('index.html')).toEqual(['<h1>Hello</h1>\n', 'text/html']);
  });

  it('has items and values as they were written', async () => {
    const { Items } = await local.client(DynamoDB).scan({ TableName: 'customers', IndexName: 'by-city' });

    expect(Items).toMatchObject([
      {
        since: { N: '2019' },
        balance: { N: '12345678901234567890.1' },
        zip: { S: '08001' },
        tags: { L: [{ S: 'new' }] },
      },
    ]);
    expect((await local.client(SSM).getParameter({ Name: '/app/version' })).Parameter.Value).toBe('1.10');
    expect(await (await fetch(`${local.endpoints.consul}/v1/kv/app/feature?raw`)).text()).toBe('enabled');
  });

  it('has a secret under its key, and a role', async () => {
    const { SecretString } = await local.client(SecretsManager).getSecretValue({ SecretId: 'app/database' });
    const { AttachedPolicies } = await local.client(IAM).listAttachedRolePolicies({ RoleName: 'worker' });

    expect(JSON.parse(SecretString)).toEqual({ user: 'app', password: 'not-a-real-one' });
    expect(await local.audit.query({ service: 'kms', resource: '11111111-2222-4333-8444-555555555555' })).not.toEqual(
      [],
    );
    expect(AttachedPolicies).toMatchObject([{ PolicyName: 'AmazonSQSFullAccess' }]);
  });
});

describe('over kept state', () => {
  it('takes new settings, overwrites no data and repeats no action', async () => {
    const folder = scratch();
    cpSync('examples/init', folder, { recursive: true });
    const options = { init: join(folder, 'aws.yaml'), databaseUrl: `file:${join(folder, 'state.db')}` };
    const first = await startLocalAws(options);
    await new SSM(first.clientConfig).putParameter({ Name: '/app/version', Value: 'mine', Overwrite: true });
    await first.close();
    writeFileSync(options.init, readFileSync(EXAMPLE, 'utf8').replace('[order]', '[refund]'));

    const second = await startLocalAws(options);

    const sns = new SNS(second.clientConfig);
    const { Subscriptions } = await sns.listSubscriptions();
    expect(Subscriptions).toHaveLength(1);
    expect((await sns.getSubscriptionAttributes(Subscriptions[0])).Attributes.FilterPolicy).toContain('refund');
    expect((await new SSM(second.clientConfig).getParameter({ Name: '/app/version' })).Parameter.Value).toBe('mine');
    expect((await new S3(second.clientConfig).listObjectVersions({ Bucket: 'assets' })).Versions).toHaveLength(2);
    expect(await second.peek('orders')).toHaveLength(1);
    await second.close();
  });
});

describe('a file', () => {
  const yaml = 'consul:\r\n  - key: greeting\r\n    value: |\r\n      Grüß\r\n      dich\r\n';

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${yaml}`)],
    ['UTF-16', Buffer.from(`\ufeff${yaml}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(yaml, 'utf16le').swap16()],
    ['JSON with tabs', '{\n\t"consul": [{ "key": "greeting", "value": "Grüß\\ndich\\n" }]\n}'],
  ])('may be %s', async (_, content) => {
    const instance = await startLocalAws({ init: fileWith(content) });

    expect(await (await fetch(`${instance.endpoints.consul}/v1/kv/greeting?raw`)).text()).toBe('Grüß\ndich\n');
    await instance.close();
  });

  it.each([
    ['queues:\n  - name: a\n  - nmae: b\n', 'aws.yaml:3: queues[1].nmae: is not allowed'],
    ['queues:\n  - name: a\n\n  - name: a b\n', 'aws.yaml:4: queues[1]: InvalidParameterValue: Can only include'],
    ['queues:\n  - name: a\n name: b\n', 'aws.yaml:3: '],
    ['buckets:\n  - name: abc\n    folder: none\n', 'aws.yaml:3: buckets[0].folder: ENOENT'],
    [
      'actions:\n  - service: sqs\n    action: CreateQueue\n    input: { Name: q }\n',
      'aws.yaml:4: actions[0].input: CreateQueue has no member Name',
    ],
    ['```yaml\nqueues: []\n```\n', 'aws.yaml:1: Remove the ``` lines'],
    ['queues:\n  - name:\u00a0a\n    tags: {}\n', 'aws.yaml:2: Replace the no-break space'],
    [Buffer.from(yaml, 'latin1'), 'line 4 is not UTF-8; save it as UTF-8'],
  ])('with a mistake names the line and the cause: %#', async (content, message) => {
    await expect(startLocalAws({ init: fileWith(content) })).rejects.toThrow(message);
  });

  it('may be JSON with comment lines and a count written as 3.0', async () => {
    const json = '// queues\n{"queues": [{"name": "q", "deadLetterQueue": {"name": "d", "maxReceiveCount": 3.0}}]}';
    const instance = await startLocalAws({ init: fileWith(json, 'aws.json') });

    expect((await instance.waitFor({ action: 'CreateQueue' })).input.Attributes.RedrivePolicy).toContain(
      '"maxReceiveCount":3}',
    );
    await instance.close();
  });

  it('places a resource in an unquoted account', async () => {
    const instance = await startLocalAws({
      init: fileWith('queues: [{ name: 2024, accountId: 000000000007, region: eu-west-1 }]'),
    });

    expect((await instance.waitFor({ action: 'CreateQueue' })).resource).toBe(
      'arn:aws:sqs:eu-west-1:000000000007:2024',
    );
    await instance.close();
  });
});
