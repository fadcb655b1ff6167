import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { KMS } from '@aws-sdk/client-kms';
import { S3 } from '@aws-sdk/client-s3';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { runCommand } from '../../support/command-line.js';
import { rawRequest } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';
import { createTopic, readOutbox, subscribeQueue, useHttpSubscribers } from '../../support/sns.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const OTHER = '222222222222';
const local = await useLocalAws({ init: { queues: [{ name: 'seeded' }, { name: 'seeded', accountId: OTHER }] } });
const [sns, sqs, s3] = [local.client(SNS), local.client(SQS), local.client(S3)];
const startSubscriber = useHttpSubscribers();
const offsetSeconds = () => Math.round((local.clock.now().getTime() - Date.now()) / 1000) || 0;

/** A subscriber that leaves each delivery open until the test answers it. */
async function holdingSubscriber(client = sns) {
  const subscriber = await startSubscriber();
  const TopicArn = await createTopic(client, 'held');
  await subscriber.subscribeTo(client, TopicArn, { RawMessageDelivery: 'true' });
  await local.settled({ accountId: TopicArn.split(':')[4] });
  const open = [];
  subscriber.respond = (response) => open.push(response);
  const publish = async (Message = 'order-17') => {
    await client.publish({ TopicArn, Message });
    await subscriber.next();
    return open.at(-1);
  };
  return { subscriber, TopicArn, open, publish };
}

describe('settling', () => {
  it('waits for a delivery, and names it when the time is up', async () => {
    const delivery = await (await holdingSubscriber()).publish();

    const late = await rawRequest(`${local.endpoints.aws}/_local/settle`, { body: '{"timeoutMs": 20}' });
    delivery.end();
    await local.settled();

    expect([late.status, JSON.parse(late.text).message]).toEqual([
      408,
      expect.stringContaining('Still running: sns DeliverHttp'),
    ]);
    expect((await local.audit.query({ action: 'DeliverHttp' }))[0].remarks).toEqual([
      expect.stringContaining('Notification delivered'),
    ]);
  });

  it('does not wait for a retry, which waits on the clock', async () => {
    const { publish, subscriber } = await holdingSubscriber();
    (await publish()).writeHead(503).end();

    expect(await runCommand(['settle', '--endpoint', local.endpoints.aws])).toMatchObject({
      code: 0,
      stdout: 'Settled.\n',
    });
    expect(subscriber.received.map(({ body }) => body).slice(1)).toEqual(['order-17']);
  });

  it("leaves another account's work out", async () => {
    await (await holdingSubscriber(local.client(SNS, { accountId: OTHER }))).publish();

    await expect(local.settled({ accountId: '000000000000' })).resolves.toBeUndefined();
    await expect(local.settled({ accountId: OTHER, timeoutMs: 10 })).rejects.toMatchObject({ status: 408 });
  });
});

describe('a move of the clock', () => {
  it.each(['reset', 'restore'])('ends with a %s, whose clock then holds', async (replacement) => {
    await local.snapshots.save('empty');
    const secrets = local.client(SecretsManager);
    await secrets.createSecret({ Name: 'old', SecretString: 'x' });
    await secrets.deleteSecret({ SecretId: 'old' });
    await (await holdingSubscriber()).publish();

    const moves = [local.clock.advance({ days: 365 }), local.clock.advance({ days: 1 })];
    await (replacement === 'reset' ? local.reset() : local.snapshots.restore('empty'));
    await Promise.all(moves);

    expect(offsetSeconds()).toBe(0);
    expect(await local.audit.query({ action: 'CompleteSecretDeletion' })).toEqual([]);
  });

  it('waits for what was under way, and not for what is published meanwhile', async () => {
    const { publish } = await holdingSubscriber();
    const earlier = await publish('earlier');

    const move = local.clock.advance({ seconds: 5 });
    // Gives the move the time to begin, which on PostgreSQL takes several round trips.
    await expect(local.settled({ timeoutMs: 300 })).rejects.toThrow('DeliverHttp');
    await publish('later');
    earlier.end();
    await move;

    expect(await local.audit.query({ action: 'DeliverHttp', succeeded: true })).toHaveLength(2);
    await expect(local.settled({ timeoutMs: 10 })).rejects.toThrow('DeliverHttp');
  });

  it('makes the retries that are due together side by side', async () => {
    const { publish, subscriber, open } = await holdingSubscriber();
    for (const message of ['a', 'b', 'c']) {
      (await publish(message)).writeHead(503).end();
    }
    await local.settled();

    const move = local.clock.advance({ seconds: 25 });
    const retried = [await subscriber.next(), await subscriber.next(), await subscriber.next()];
    open.slice(3).forEach((response) => response.end());
    await move;

    expect(retried.map(({ body }) => body).sort()).toEqual(['a', 'b', 'c']);
  });

  it('stops 1,000 times for a job that recurs, which then runs once more', async () => {
    const kms = local.client(KMS);
    const { KeyId } = (await kms.createKey({})).KeyMetadata;
    await kms.enableKeyRotation({ KeyId, RotationPeriodInDays: 90 });

    await local.clock.advance({ days: 900 * 365 });

    expect(await local.audit.query({ service: 'kms', action: 'RotateKeyOnSchedule', limit: 5000 })).toHaveLength(1001);
  }, 60_000);
});

it('tries a job again whose action fails', async () => {
  const secrets = local.client(SecretsManager);
  await secrets.createSecret({ Name: 'old', SecretString: 'x' });
  await secrets.deleteSecret({ SecretId: 'old', RecoveryWindowInDays: 7 });
  await local.faults.add({
    service: 'secretsmanager',
    action: 'CompleteSecretDeletion',
    error: 'InternalFailure',
    times: 2,
  });

  await local.clock.advance({ days: 8 });

  expect((await local.audit.query({ action: 'CompleteSecretDeletion' })).map(({ status }) => status)).toEqual([
    200, 500, 500,
  ]);
  expect((await secrets.listSecrets({ IncludePlannedDeletion: true })).SecretList).toEqual([]);
});

describe('delivery to a queue that is failing', () => {
  it('is retried on the clock, and does not fail the sender', async () => {
    const TopicArn = await createTopic(sns, 't');
    const { QueueUrl } = await subscribeQueue(sns, sqs, TopicArn, 'q', { RawMessageDelivery: 'true' });
    await local.clock.freeze();
    await local.faults.add({ service: 'sqs', action: 'SendMessage', error: 'ServiceUnavailable', times: 2 });

    await sns.publish({ TopicArn, Message: 'order-17' });
    const atFirst = await receiveBodies(sqs, QueueUrl);
    await local.clock.advance({ seconds: 3 });

    expect([atFirst, await receiveBodies(sqs, QueueUrl)]).toEqual([[], ['order-17']]);
  });

  it('ends in the dead-letter queue', async () => {
    const [TopicArn, dead] = [await createTopic(sns, 't'), await createQueue(sqs, 'dead')];
    await subscribeQueue(sns, sqs, TopicArn, 'q', {
      RawMessageDelivery: 'true',
      RedrivePolicy: JSON.stringify({ deadLetterTargetArn: dead.arn }),
    });
    await local.faults.add({ service: 'sqs', resource: 'q', error: 'ThrottlingException' });

    const { $metadata } = await sns.publish({ TopicArn, Message: 'order-17' });
    await local.clock.advance({ minutes: 5 });

    expect(await receiveBodies(sqs, dead.QueueUrl)).toEqual(['order-17']);
    expect(await local.audit.query({ action: 'DeadLetter' })).toMatchObject([
      { traceId: $metadata.requestId, resource: TopicArn },
    ]);
  });
});

describe('a reset of one account', () => {
  const [otherSqs, otherSns] = [local.client(SQS, { accountId: OTHER }), local.client(SNS, { accountId: OTHER })];
  const namesIn = async (client) => (await client.listQueues({})).QueueUrls.map((url) => url.split('/').at(-1));

  it('wipes its resources, faults and entries, applies its part of the init file, and leaves the rest', async () => {
    await Promise.all([createQueue(sqs, 'mine'), createQueue(otherSqs, 'theirs'), s3.createBucket({ Bucket: 'kept' })]);
    await otherSqs.deleteQueue(await createQueue(otherSqs, 'deleted'));
    await local.client(S3, { accountId: OTHER }).createBucket({ Bucket: 'wiped' });
    await otherSns.publish({ PhoneNumber: '+15555550100', Message: 'wiped' });
    await sns.publish({ PhoneNumber: '+15555550100', Message: 'kept' });
    await local.faults.add({ service: 'kms', error: 'InternalFailure', accountId: OTHER });
    await local.faults.add({ service: 'ssm', error: 'InternalFailure' });
    await local.clock.advance({ seconds: 30 });

    await local.reset({ accountId: OTHER });

    expect((await local.audit.query({ accountId: OTHER })).every(({ byInit }) => byInit)).toBe(true);
    expect([await namesIn(sqs), await namesIn(otherSqs)]).toEqual([['mine', 'seeded'], ['seeded']]);
    expect((await createQueue(otherSqs, 'deleted')).arn).toContain(OTHER);
    expect((await s3.createBucket({ Bucket: 'wiped' })).Location).toBe('/wiped');
    expect((await readOutbox(local.endpoints.aws)).map(({ message }) => message)).toEqual(['kept']);
    expect((await local.faults.list()).map(({ service }) => service)).toEqual(['ssm']);
    expect(offsetSeconds()).toBe(30);
  });

  it("hangs up on its deliveries, and on no other account's", async () => {
    const mine = await (await holdingSubscriber()).publish();
    const theirs = await (await holdingSubscriber(otherSns)).publish();
    const hungUp = new Promise((resolve) => theirs.on('close', resolve));

    await rawRequest(`${local.endpoints.aws}/_local/reset?accountId=${OTHER}`, { method: 'POST' });
    await hungUp;
    mine.end();
    await local.settled();

    const [latest] = await local.audit.query({ action: 'DeliverHttp' });
    expect(latest).toMatchObject({
      accountId: '000000000000',
      remarks: [expect.stringContaining('Notification delivered')],
    });
  });

  it.each(['accountId=12', 'accountId=', 'account=222222222222'])('refuses %s, and wipes nothing', async (query) => {
    await createQueue(sqs, 'mine');

    expect((await rawRequest(`${local.endpoints.aws}/_local/reset?${query}`, { method: 'POST' })).status).toBe(400);
    expect(await namesIn(sqs)).toContain('mine');
  });
});

it('sweeps every object of a bucket that takes many slices, and of a key with many versions', async () => {
  const Bucket = 'logs';
  await s3.createBucket({ Bucket });
  await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
  for (let version = 0; version < 250; version++) {
    await s3.putObject({ Bucket, Key: 'busy', Body: String(version) });
  }
  const rule = {
    Status: 'Enabled',
    Filter: {},
    NoncurrentVersionExpiration: { NoncurrentDays: 1, NewerNoncurrentVersions: 100 },
  } as const;
  await s3.putBucketLifecycleConfiguration({ Bucket, LifecycleConfiguration: { Rules: [rule] } });

  await local.clock.advance({ days: 3 });

  expect((await s3.listObjectVersions({ Bucket })).Versions).toHaveLength(101);
}, 30_000);
