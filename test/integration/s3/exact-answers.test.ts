import { S3 } from '@aws-sdk/client-s3';
import { SQS } from '@aws-sdk/client-sqs';
import { createHash } from 'node:crypto';
import { rawRequest } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf, refusalOf } from '../../support/refusal.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const s3 = local.client(S3);
const [Bucket, Key] = ['photos', 'cat.png'];
beforeEach(() => s3.createBucket({ Bucket }));

const raw = (path, options = {}) => rawRequest(local.endpoints.aws, { path, ...options });

async function startUpload(options = {}) {
  const { UploadId } = await s3.createMultipartUpload({ Bucket, Key, ...options });
  const { ETag } = await s3.uploadPart({ Bucket, Key, UploadId, PartNumber: 1, Body: 'part' });
  return { Bucket, Key, UploadId, MultipartUpload: { Parts: [{ PartNumber: 1, ETag }] } };
}

describe('metadata', () => {
  it.each([
    ['=?UTF-8?B?eHl6?=', 'xyz'],
    ['=?utf-8?q?a_b=3F?= =?UTF-8?Q?c?=', 'a b?c'],
    ['=?UTF-8?B?Y2Fmw6k=?=', '=?UTF-8?Q?caf=C3=A9?='],
    ['=?UTF-8?Q?=C3=A9?=', '=?UTF-8?B?w6k=?='],
    ['=?no-such?Q?a?=', '=?no-such?Q?a?='],
  ])('%s is read back as %s', async (given, shown) => {
    await s3.putObject({ Bucket, Key, Body: '', Metadata: { note: given } });

    expect((await s3.headObject({ Bucket, Key })).Metadata).toEqual({ note: shown });
  });

  it('may hold a Content-Disposition beyond ASCII', async () => {
    await raw(`/${Bucket}/${Key}?x-id=PutObject`, { method: 'PUT', body: 'meow' });

    const { headers } = await raw(`/${Bucket}/${Key}?response-content-disposition=caf%C3%A9`);

    expect(headers['content-disposition']).toBe('café');
  });
});

describe('a condition', () => {
  it('on a date in the future is ignored, by reads and copies', async () => {
    await s3.putObject({ Bucket, Key, Body: 'meow' });
    const tomorrow = new Date(Date.now() + 86_400_000);

    expect((await s3.headObject({ Bucket, Key, IfModifiedSince: tomorrow })).ContentLength).toBe(4);
    await s3.copyObject({ Bucket, Key: 'copy', CopySource: `${Bucket}/${Key}`, CopySourceIfModifiedSince: tomorrow });
  });

  it('of a completion conflicts with a write during the upload', async () => {
    const upload = await startUpload();
    const { ETag } = await s3.putObject({ Bucket, Key, Body: 'meow' });

    expect(await refusalOf(s3.completeMultipartUpload({ ...upload, IfMatch: ETag }))).toMatchObject({
      code: 'ConditionalRequestConflict',
      status: 409,
    });
    expect((await s3.completeMultipartUpload({ ...(await startUpload()), IfMatch: ETag })).ETag).toMatch(/-1"$/);
  });

  it.each([{ IfMatch: '*' }, { IfMatch: 'a', IfNoneMatch: '*' }])(
    '%j is not implemented for a write',
    async (conditions) => {
      expect((await refusalOf(s3.putObject({ Bucket, Key, Body: '', ...conditions }))).status).toBe(501);
    },
  );
});

it('shows no display name in a listing or an ACL', async () => {
  await s3.putObject({ Bucket, Key, Body: '' });

  for (const path of ['/', `/${Bucket}`, `/${Bucket}?acl`, `/${Bucket}?versions`, `/${Bucket}/${Key}?acl`]) {
    const { text } = await raw(path);
    expect(text).toContain('<Owner>');
    expect(text).not.toContain('DisplayName');
  }
});

it("ends a listing with its entries, and names the bucket's region", async () => {
  await s3.putObject({ Bucket, Key, Body: '' });

  const { text, headers } = await raw(`/${Bucket}?list-type=2`);

  expect(text).toMatch(/<\/Contents><\/ListBucketResult>$/);
  expect(headers).toMatchObject({ 'x-amz-bucket-region': 'us-east-1', server: 'AmazonS3' });
});

it('keeps every byte of an odd key that an error echoes', async () => {
  const { text } = await raw(`/${Bucket}/a%0D%01%26amp%3B%3C`);

  expect(text).toContain('<Key>a&#xd;&#x1;&amp;amp;&lt;</Key>');
  expect((await raw(`/${Bucket}/a%3Cb`)).text).toContain('<Key>a&lt;b</Key>');
});

it('tells of a delete that found nothing, and names an annotation', async () => {
  const sqs = local.client(SQS);
  const { QueueUrl, arn: QueueArn } = await createQueue(sqs, 'events');
  const QueueConfigurations = [{ QueueArn, Events: ['s3:ObjectRemoved:*', 's3:ObjectAnnotation:*'] }];
  await s3.putBucketNotificationConfiguration({
    Bucket,
    NotificationConfiguration: { QueueConfigurations },
    SkipDestinationValidation: true,
  });

  await s3.deleteObject({ Bucket, Key });
  await s3.putObject({ Bucket, Key, Body: '' });
  await s3.putObjectAnnotation({ Bucket, Key, AnnotationName: 'breed', AnnotationPayload: 'tabby' });

  const records = (await receiveBodies(sqs, QueueUrl)).map((body) => JSON.parse(body).Records[0]);
  expect(records).toMatchObject([
    { eventName: 'ObjectRemoved:Delete', s3: { object: { key: Key } } },
    { eventName: 'ObjectAnnotation:Put', s3: { objectAnnotation: [{ name: 'breed', size: 5 }] } },
  ]);
});

it('blocks SSE-C on a new bucket under enforce, until its encryption allows it', async () => {
  const key = Buffer.alloc(32, 7);
  const SSECustomerKeyMD5 = createHash('md5').update(key).digest('base64');
  const put = () =>
    s3.putObject({
      Bucket,
      Key,
      Body: '',
      SSECustomerAlgorithm: 'AES256',
      SSECustomerKey: key.toString('base64'),
      SSECustomerKeyMD5,
    });
  await put();
  await local.iam.setMode('enforce');

  try {
    expect((await refusalOf(put())).status).toBe(403);
    const Rules = [{ BlockedEncryptionTypes: { EncryptionType: ['NONE'] } }];
    await s3.putBucketEncryption({ Bucket, ServerSideEncryptionConfiguration: { Rules } });
    expect((await put()).SSECustomerKeyMD5).toBe(SSECustomerKeyMD5);
  } finally {
    await local.iam.setMode('off');
  }
});

const lifecycle = (rule) => () =>
  s3.putBucketLifecycleConfiguration({
    Bucket,
    LifecycleConfiguration: { Rules: [{ Status: 'Enabled', Filter: {}, ...rule }] },
  });
const toGlacier = (when) => ({ StorageClass: 'GLACIER', ...when });

it.each([
  [
    'two transitions to one class',
    lifecycle({ Transitions: [toGlacier({ Days: 1 }), toGlacier({ Days: 2 })] }),
    'InvalidRequest',
  ],
  [
    'days beside a date',
    lifecycle({ Transitions: [toGlacier({ Days: 1 })], Expiration: { Date: new Date('2099-01-01') } }),
    'InvalidRequest',
  ],
  [
    'negative days',
    lifecycle({ NoncurrentVersionTransitions: [toGlacier({ NoncurrentDays: -5 })] }),
    'InvalidArgument',
  ],
  [
    '100 KB of CORS rules',
    () =>
      s3.putBucketCors({
        Bucket,
        CORSConfiguration: {
          CORSRules: [{ AllowedMethods: ['GET'], AllowedOrigins: Array(100).fill('o'.repeat(1000)) }],
        },
      }),
    'MaxMessageLengthExceeded',
  ],
  [
    '12 KB of headers',
    () => s3.putObject({ Bucket, Key, Body: '', CacheControl: 'x'.repeat(12_000) }),
    'RequestHeaderSectionTooLarge',
  ],
  [
    'a malformed owner',
    () => s3.getBucketTagging({ Bucket, ExpectedBucketOwner: 'me' }),
    'InvalidBucketOwnerAWSAccountID',
  ],
  ['a made-up version', () => s3.deleteObject({ Bucket, Key, VersionId: 'X'.repeat(32) }), 'InvalidArgument'],
  [
    'new tags on a bucket that exists',
    () => s3.createBucket({ Bucket, CreateBucketConfiguration: { Tags: [{ Key: 'a', Value: 'b' }] } }),
    'BucketAlreadyOwnedByYou',
  ],
  [
    'replication to a bucket without versions',
    async () => {
      await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
      const Rules = [{ Status: 'Enabled', Prefix: '', Destination: { Bucket: 'arn:aws:s3:::nowhere' } }];
      await s3.putBucketReplication({
        Bucket,
        ReplicationConfiguration: { Role: 'arn:aws:iam::000000000000:role/r', Rules },
      });
    },
    'InvalidRequest',
  ],
])('refuses %s', async (_, call, code) => {
  expect(await codeOf(call())).toBe(code);
});
