import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { S3 } from '@aws-sdk/client-s3';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import pg from 'pg';
import { lockKey } from '../../src/storage/postgres/locks.js';
import { inParallel } from '../reliability/calls.js';
import { FREE_PORTS, runCommand } from '../support/command-line.js';
import { expectEveryServiceFilled } from '../support/every-service.js';
import { startLocalAws, useLocalAws } from '../support/local-aws.js';
import { newSchemaUrl } from '../support/postgres.js';
import { codeOf } from '../support/refusal.js';
import { useScratchFolders } from '../support/scratch.js';
import { createTopic, useHttpSubscribers } from '../support/sns.js';
import { receiveBodies } from '../support/sqs.js';

const databaseUrl = newSchemaUrl();
const init = {
  queues: [{ name: 'orders' }],
  buckets: [{ name: 'files' }],
  tables: [{ name: 'items', partitionKey: 'id' }],
};
const [one, other] = await inParallel(2, () => useLocalAws({ databaseUrl, init }));
const startSubscriber = useHttpSubscribers();
const scratch = useScratchFolders();
const schemaOf = (url) => new URL(url).searchParams.get('schema');

async function withServer(use) {
  const client = new pg.Client({ connectionString: databaseUrl });
  await client.connect();
  return use(client).finally(() => client.end());
}

describe('the next request to another instance sees', () => {
  it('a setting that it had cached', async () => {
    await other.client(SQS).sendMessage({ QueueUrl: 'orders', MessageBody: 'at once' });
    await one.client(SQS).setQueueAttributes({ QueueUrl: 'orders', Attributes: { DelaySeconds: '60' } });
    await other.client(SQS).sendMessage({ QueueUrl: 'orders', MessageBody: 'delayed' });

    expect(await receiveBodies(one.client(SQS), 'orders')).toEqual(['at once']);
  });

  it('a large object, whole and by range, and a snapshot of it', async () => {
    const Body = randomBytes(3 * 1024 * 1024 + 17);
    const read = async (Range?) =>
      Buffer.from(
        await (await other.client(S3).getObject({ Bucket: 'files', Key: 'big', Range })).Body.transformToByteArray(),
      );
    await one.client(S3).putObject({ Bucket: 'files', Key: 'big', Body });
    await one.snapshots.save('with it');
    await one.reset();

    await other.snapshots.restore('with it');

    expect((await read()).equals(Body)).toBe(true);
    expect(await read('bytes=1048570-1048580')).toEqual(Body.subarray(1_048_570, 1_048_581));
  });

  it('the clock', async () => {
    await one.client(SQS).sendMessage({ QueueUrl: 'orders', MessageBody: 'late', DelaySeconds: 900 });
    await one.clock.advance({ minutes: 16 });

    expect(await receiveBodies(other.client(SQS), 'orders')).toEqual(['late']);
  });

  it('a fault, which strikes as often as it says on all together', async () => {
    await one.faults.add({ service: 'sqs', error: 'OverLimit', times: 3 });

    const outcomes = await inParallel(10, (call) =>
      [other, one][call % 2]
        .client(SQS)
        .listQueues({})
        .then(
          () => 'served',
          ({ name }) => name,
        ),
    );

    expect(outcomes.filter((outcome) => outcome === 'OverLimit')).toHaveLength(3);
    expect(await other.faults.list()).toEqual([]);
  });

  it('the access mode', async () => {
    await one.iam.setMode('enforce');

    const code = await codeOf(other.client(SQS, { accountId: 'stranger' }).listQueues({})).finally(() =>
      one.iam.setMode('off'),
    );

    expect(code).toBe('InvalidClientTokenId');
  });

  it('the audit log, and its stream', async () => {
    const streamed = other.waitFor({ action: 'ListQueues', after: 'now' });
    const { $metadata } = await one.client(SQS).listQueues({});

    expect(await other.audit.query({ action: 'ListQueues' })).toMatchObject([{ requestId: $metadata.requestId }]);
    expect(await streamed).toMatchObject({ requestId: $metadata.requestId });
  });
});

it('a long poll and a blocking query wake for a change on another instance', async () => {
  const key = ({ endpoints }, query = '') => `${endpoints.consul}/v1/kv/level${query}`;
  await fetch(key(one), { method: 'PUT', body: '1' });
  const index = (await fetch(key(other))).headers.get('x-consul-index');
  const waits = [
    receiveBodies(other.client(SQS), 'orders', { WaitTimeSeconds: 20 }),
    fetch(key(other, `?raw&index=${index}`)).then((answer) => answer.text()),
  ];
  await other.client(SQS).listQueues({});

  await one.client(SQS).sendMessage({ QueueUrl: 'orders', MessageBody: 'wake up' });
  await fetch(key(one), { method: 'PUT', body: '2' });

  expect(await Promise.all(waits)).toEqual([['wake up'], '2']);
}, 15_000);

it("settling waits for another instance's job, and a reset stops it", async () => {
  const subscriber = await startSubscriber();
  const TopicArn = await createTopic(one.client(SNS), 't');
  await subscriber.subscribeTo(one.client(SNS), TopicArn);
  const hungUp = new Promise((resolve) => (subscriber.respond = (response) => response.on('close', resolve)));
  await one.client(SNS).publish({ TopicArn, Message: 'held' });
  await subscriber.next();

  await expect(other.settled({ timeoutMs: 50 })).rejects.toThrow('sns DeliverHttp');
  await other.reset();
  await hungUp;
});

it('an account that is locked elsewhere keeps no other waiting', () =>
  withServer(async (client) => {
    await client.query(`SELECT pg_advisory_lock(${lockKey(schemaOf(databaseUrl), '222222222222')})`);
    let isAnswered = false;
    const blocked = one
      .client(SQS, { accountId: '222222222222' })
      .createQueue({ QueueName: 'q' })
      .finally(() => (isAnswered = true));

    for (let call = 0; call < 20; call++) {
      await one.client(SQS).sendMessage({ QueueUrl: 'orders', MessageBody: 'served' });
    }
    expect(isAnswered).toBe(false);
    await client.query('SELECT pg_advisory_unlock_all()');

    expect((await blocked).QueueUrl).toContain('222222222222/q');
  }));

it('keeps NUL and its neighbours in keys, in their order', async () => {
  const keys = ['a', 'a\0', 'a\0\x01', 'a\x01', 'a\x01\x01', 'a\x02', 'a\\u0001\\u0001'];
  await Promise.all(keys.map((Key) => one.client(S3).putObject({ Bucket: 'files', Key, Body: '' })));

  const { Contents } = await other.client(S3).listObjectsV2({ Bucket: 'files', EncodingType: 'url' });

  expect(Contents.map(({ Key }) => decodeURIComponent(Key))).toEqual(keys);
});

it('refuses a key that PostgreSQL cannot index, and goes on', async () => {
  const put = (S) => one.client(DynamoDB).putItem({ TableName: 'items', Item: { id: { S } } });

  const refused = await fetch(`${one.endpoints.consul}/v1/kv/${randomBytes(4000).toString('hex')}`, {
    method: 'PUT',
    body: '',
  });
  await put(randomBytes(1024).toString('hex'));

  expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining('2,700 bytes')]);
});

it('an archive of 1.0.0 comes in whole, and goes on to SQLite whole', async () => {
  const file = join(scratch(), 'state.tar.gz');
  await one.state.import('test/compatibility/releases/1.0.0/archive.tar.gz');
  await other.state.export(file);
  await using single = await startLocalAws({ databaseUrl: ':memory:' });

  await single.state.import(file);

  await expectEveryServiceFilled(single.clientConfig, single.endpoints.consul);
  await expectEveryServiceFilled(other.clientConfig, other.endpoints.consul);
});

describe('a start is refused in one line, without the password,', () => {
  const refusalFor = async (url) => {
    const { code, stderr } = await runCommand([...FREE_PORTS, '--database-url', url]);
    expect([code, stderr.trim().split('\n').length, stderr.includes('hunter2')]).toEqual([1, 1, false]);
    return stderr;
  };

  it('where nothing listens', async () => {
    expect(await refusalFor('postgres://me:hunter2@127.0.0.1:1/aws')).toContain(
      'Cannot open postgres://127.0.0.1:1/aws: connect ECONNREFUSED',
    );
  });

  it("for another program's schema", async () => {
    const url = newSchemaUrl();
    await withServer((client) => client.query(`CREATE SCHEMA ${schemaOf(url)} CREATE TABLE users (id int)`));

    expect(await refusalFor(url)).toContain('it is not a local-aws database');
  });

  it('for a newer one', async () => {
    const url = newSchemaUrl();
    await (await startLocalAws({ databaseUrl: url })).close();
    await withServer((client) =>
      client.query(
        `INSERT INTO ${schemaOf(url)}._prisma_migrations (id, checksum, migration_name) VALUES ('', '', '2999_later')`,
      ),
    );

    expect(await refusalFor(url)).toContain('it was written by a newer local-aws');
  });
});
