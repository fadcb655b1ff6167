import { SQS } from '@aws-sdk/client-sqs';
import { refusalOf } from '../../support/refusal.js';
import { Bucket, digestOf, useBucket } from '../../support/s3.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const { local, s3, put, keys, setVersioning } = await useBucket();
const sqs = local.client(SQS);
const Key = 'k';
const configure = (...QueueConfigurations) =>
  s3.putBucketNotificationConfiguration({ Bucket, NotificationConfiguration: { QueueConfigurations } });

async function listen(Events, Filter?) {
  const { QueueUrl, arn } = await createQueue(sqs, 'events');
  await configure({ Id: 'all', QueueArn: arn, Events, Filter });
  const received = async () =>
    (await receiveBodies(sqs, QueueUrl, { VisibilityTimeout: 43_200 })).map((body) => JSON.parse(body));
  const [greeting] = await received();
  return { QueueUrl, greeting, records: async () => (await received()).flatMap(({ Records = [] }) => Records) };
}

describe('event notifications', () => {
  it("begin with a test event, and describe what passes the filter in AWS's format", async () => {
    await setVersioning('Enabled');
    const FilterRules = [
      { Name: 'prefix', Value: 'my+files/' },
      { Name: 'suffix', Value: '.txt' },
    ];
    const { greeting, records } = await listen(['s3:ObjectCreated:*'], { Key: { FilterRules } });
    const { VersionId } = await put('my files/é.txt', 'abc');
    await Promise.all([put('my files/a.png'), put('a.txt')]);

    expect(greeting).toMatchObject({ Service: 'Amazon S3', Event: 's3:TestEvent', Bucket });
    expect(await records()).toMatchObject([
      {
        eventVersion: '2.5',
        eventSource: 'aws:s3',
        awsRegion: 'us-east-1',
        eventName: 'ObjectCreated:Put',
        s3: {
          configurationId: 'all',
          bucket: { name: Bucket, arn: `arn:aws:s3:::${Bucket}` },
          object: { key: 'my+files/%C3%A9.txt', size: 3, eTag: digestOf('md5', 'abc'), versionId: VersionId },
        },
      },
    ]);
  });

  it("follow an object's life, in the order of their sequencers", async () => {
    const { records } = await listen([
      's3:ObjectCreated:*',
      's3:ObjectRemoved:*',
      's3:ObjectRestore:*',
      's3:ObjectTagging:*',
      's3:ObjectAcl:Put',
    ]);
    await put(Key, 'x', { StorageClass: 'GLACIER' });
    await s3.putObjectTagging({ Bucket, Key, Tagging: { TagSet: [] } });
    await s3.putObjectAcl({ Bucket, Key, ACL: 'private' });
    await s3.restoreObject({ Bucket, Key, RestoreRequest: { Days: 1 } });
    await s3.deleteObject({ Bucket, Key });

    const events = await records();
    expect(events.map(({ eventName }) => eventName)).toEqual([
      'ObjectCreated:Put',
      'ObjectTagging:Put',
      'ObjectAcl:Put',
      'ObjectRestore:Post',
      'ObjectRestore:Completed',
      'ObjectRemoved:Delete',
    ]);
    expect(BigInt(`0x${events[5].s3.object.sequencer}`)).toBeGreaterThan(BigInt(`0x${events[0].s3.object.sequencer}`));
  });

  it('report an expiry as the work of S3', async () => {
    const { records } = await listen(['s3:LifecycleExpiration:*']);
    await s3.putBucketLifecycleConfiguration({
      Bucket,
      LifecycleConfiguration: { Rules: [{ Status: 'Enabled', Filter: {}, Expiration: { Days: 1 } }] },
    });
    await put(Key);
    await local.clock.advance({ days: 2 });
    expect(await records()).toMatchObject([
      { eventName: 'LifecycleExpiration:Delete', userIdentity: { principalId: 's3.amazonaws.com' } },
    ]);
  });

  it('need a destination that exists, and filters that do not overlap', async () => {
    const rule = { QueueArn: 'arn:aws:sqs:us-east-1:000000000000:nowhere', Events: ['s3:ObjectCreated:*'] };
    expect((await refusalOf(configure(rule))).message).toBe(
      'Unable to validate the following destination configurations',
    );
    expect((await refusalOf(configure(rule, { ...rule, Events: ['s3:ObjectCreated:Put'] }))).message).toContain(
      'ambiguously defined',
    );
  });

  it('do not fail a put when their queue has gone', async () => {
    await sqs.deleteQueue({ QueueUrl: (await listen(['s3:ObjectCreated:*'])).QueueUrl });
    await put(Key);
    expect(await keys()).toEqual([Key]);
    expect((await local.waitFor({ service: 's3', action: 'PutObject' })).remarks).toEqual([
      expect.stringContaining('was not delivered'),
    ]);
  });
});
