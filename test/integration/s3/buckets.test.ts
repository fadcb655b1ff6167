import { S3 } from '@aws-sdk/client-s3';
import { startLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { s3ControlOf } from '../../support/s3-control.js';
import { Bucket, codeOf, errorCodeIn, useBucket } from '../../support/s3.js';

const { local, s3, put, raw, setVersioning } = await useBucket();
const other = local.client(S3, { accountId: '111111111111' });
const ARN = `arn:aws:s3:::${Bucket}`;
const policyFor = (Principal, Resource = `${ARN}/*`) =>
  JSON.stringify(
    { Version: '2012-10-17', Statement: [{ Effect: 'Allow', Principal, Action: 's3:GetObject', Resource }] },
    null,
    1,
  );

describe('a bucket', () => {
  it('has a global name, an owner and a region', async () => {
    const european = local.client(S3, { region: 'eu-west-1' });
    const CreateBucketConfiguration = { LocationConstraint: 'eu-west-1' as const };
    await european.createBucket({ Bucket: 'far', CreateBucketConfiguration });

    expect(
      await codeOf(
        european.createBucket({ Bucket: 'near', CreateBucketConfiguration: { LocationConstraint: 'us-west-2' } }),
      ),
    ).toBe('IllegalLocationConstraintException');
    expect(await codeOf(european.createBucket({ Bucket: 'far', CreateBucketConfiguration }))).toBe(
      'BucketAlreadyOwnedByYou',
    );
    expect(await codeOf(other.createBucket({ Bucket }))).toBe('BucketAlreadyExists');
    expect((await s3.getBucketLocation({ Bucket: 'far' })).LocationConstraint).toBe('eu-west-1');
    expect((await s3.headBucket({ Bucket: 'far' })).BucketRegion).toBe('eu-west-1');
    expect((await other.listBuckets({})).Buckets).toEqual([]);
    expect(await codeOf(s3.listObjects({ Bucket, ExpectedBucketOwner: '111111111111' }))).toBe('AccessDenied');
    const first = await s3.listBuckets({ MaxBuckets: 1 });
    const second = await s3.listBuckets({ ContinuationToken: first.ContinuationToken });
    expect([...first.Buckets, ...second.Buckets].map(({ Name }) => Name)).toEqual(['far', Bucket]);
  });

  it.each(['ab', 'Upper', 'a..b', 'a_b', '10.0.0.1', 'xn--a', 'a'.repeat(64)])('cannot be named %s', async (name) => {
    expect(await codeOf(s3.createBucket({ Bucket: name }))).toBe('InvalidBucketName');
  });

  it('is deleted only when empty, and never by a request for a subresource', async () => {
    expect((await raw('DELETE', `/${Bucket}?versioning`)).status).toBe(405);
    await put('a');
    expect(await codeOf(s3.deleteBucket({ Bucket }))).toBe('BucketNotEmpty');
    await s3.deleteObject({ Bucket, Key: 'a' });
    await s3.deleteBucket({ Bucket });
    expect(await codeOf(s3.listObjects({ Bucket }))).toBe('NoSuchBucket');
  });

  it.each([
    'photos.localhost',
    'photos.s3.localhost:4567',
    'photos.s3.eu-west-1.amazonaws.com',
    'photos.s3-us-west-2.amazonaws.com',
  ])('is reached at %s', async (host) => {
    await put('a/b');
    expect((await raw('GET', '/a/b', { host })).text).toBe('a/b');
  });

  it('refuses a foreign host name, and names an action that is a stub', async () => {
    expect((await raw('GET', '/', { host: 'photos.s3.example.com' })).text).toContain('--allow-hosts');
    expect(await refusalOf(s3.getObjectTorrent({ Bucket, Key: 'a' }))).toMatchObject({
      code: 'NotImplemented',
      message: expect.stringContaining('GetObjectTorrent'),
    });
  });
});

describe('the configurations of a bucket', () => {
  it("answer Terraform's reads of a new bucket as AWS does", async () => {
    const unset = [
      'getBucketPolicy',
      'getBucketCors',
      'getBucketWebsite',
      'getBucketLifecycleConfiguration',
      'getBucketReplication',
      'getObjectLockConfiguration',
      'getBucketTagging',
    ];
    expect(await Promise.all(unset.map((action) => codeOf(s3[action]({ Bucket }))))).toEqual([
      'NoSuchBucketPolicy',
      'NoSuchCORSConfiguration',
      'NoSuchWebsiteConfiguration',
      'NoSuchLifecycleConfiguration',
      'ReplicationConfigurationNotFoundError',
      'ObjectLockConfigurationNotFoundError',
      'NoSuchTagSet',
    ]);
    const answered = [
      'getBucketAcl',
      'getBucketVersioning',
      'getBucketAccelerateConfiguration',
      'getBucketRequestPayment',
      'getBucketLogging',
      'getBucketEncryption',
      'getBucketOwnershipControls',
      'getPublicAccessBlock',
    ];
    const merged = Object.assign({}, ...(await Promise.all(answered.map((action) => s3[action]({ Bucket })))));
    expect(merged).toEqual({
      $metadata: expect.anything(),
      Owner: expect.anything(),
      Grants: [{ Grantee: { Type: 'CanonicalUser', ...merged.Owner }, Permission: 'FULL_CONTROL' }],
      Payer: 'BucketOwner',
      ServerSideEncryptionConfiguration: {
        Rules: [
          {
            ApplyServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' },
            BucketKeyEnabled: false,
            BlockedEncryptionTypes: { EncryptionType: ['SSE-C'] },
          },
        ],
      },
      OwnershipControls: { Rules: [{ ObjectOwnership: 'BucketOwnerEnforced' }] },
      PublicAccessBlockConfiguration: {
        BlockPublicAcls: true,
        IgnorePublicAcls: true,
        BlockPublicPolicy: true,
        RestrictPublicBuckets: true,
      },
    });
  });

  const Destination = { S3BucketDestination: { Bucket: ARN, Format: 'CSV' } };
  it.each([
    ['BucketAbac', 'AbacStatus', { Status: 'Enabled' }],
    ['BucketAccelerateConfiguration', 'AccelerateConfiguration', { Status: 'Enabled' }],
    [
      'BucketCors',
      'CORSConfiguration',
      { CORSRules: [{ AllowedMethods: ['GET'], AllowedOrigins: ['*'], MaxAgeSeconds: 5 }] },
    ],
    ['BucketDefaultStorageClass', 'DefaultStorageClassConfiguration', { DefaultStorageClass: 'INTELLIGENT_TIERING' }],
    [
      'BucketLifecycleConfiguration',
      'LifecycleConfiguration',
      { Rules: [{ ID: 'a', Status: 'Enabled', Filter: { Prefix: '' }, Expiration: { Date: new Date('2099-01-01') } }] },
    ],
    ['BucketLogging', 'BucketLoggingStatus', { LoggingEnabled: { TargetBucket: Bucket, TargetPrefix: 'log/' } }],
    [
      'BucketReplication',
      'ReplicationConfiguration',
      {
        Role: 'arn:aws:iam::000000000000:role/r',
        Rules: [{ ID: 'a', Prefix: '', Status: 'Enabled', Destination: { Bucket: ARN } }],
      },
    ],
    ['BucketRequestPayment', 'RequestPaymentConfiguration', { Payer: 'Requester' }],
    ['BucketTagging', 'Tagging', { TagSet: [{ Key: '__proto__', Value: ' é ' }] }],
    ['BucketWebsite', 'WebsiteConfiguration', { RedirectAllRequestsTo: { HostName: 'example.com' } }],
    ['BucketMetricsConfiguration', 'MetricsConfiguration', { Id: 'x', Filter: { Prefix: 'a' } }],
    [
      'BucketAnalyticsConfiguration',
      'AnalyticsConfiguration',
      { Id: 'x', StorageClassAnalysis: { DataExport: { OutputSchemaVersion: 'V_1', Destination } } },
    ],
    [
      'BucketIntelligentTieringConfiguration',
      'IntelligentTieringConfiguration',
      { Id: 'x', Status: 'Enabled', Tierings: [{ Days: 90, AccessTier: 'ARCHIVE_ACCESS' }] },
    ],
    [
      'BucketInventoryConfiguration',
      'InventoryConfiguration',
      {
        Id: 'x',
        Destination,
        IsEnabled: true,
        IncludedObjectVersions: 'All',
        Schedule: { Frequency: 'Daily' },
        OptionalFields: ['Size'],
      },
    ],
  ])('read %s back', async (name, member, document) => {
    await setVersioning('Enabled');
    await s3[`put${name}`]({ Bucket, Id: 'x', [member]: document });
    const answer = await s3[`get${name}`]({ Bucket, Id: 'x' });
    expect(answer[member] ?? answer).toMatchObject(document);
  });

  it('refuse an inventory of a field that objects do not have', async () => {
    const InventoryConfiguration = {
      Id: 'x',
      Destination,
      IsEnabled: true,
      IncludedObjectVersions: 'All',
      Schedule: { Frequency: 'Daily' },
      OptionalFields: ['Size', 'Colour'],
    };
    expect(await codeOf(s3.putBucketInventoryConfiguration({ Bucket, Id: 'x', InventoryConfiguration }))).toBe(
      'MalformedXML',
    );
  });

  it('list and delete those with ids', async () => {
    await s3.putBucketMetricsConfiguration({ Bucket, Id: 'x', MetricsConfiguration: { Id: 'x' } });
    expect((await s3.listBucketMetricsConfigurations({ Bucket })).MetricsConfigurationList).toEqual([{ Id: 'x' }]);
    await s3.deleteBucketMetricsConfiguration({ Bucket, Id: 'x' });
    expect(await codeOf(s3.getBucketMetricsConfiguration({ Bucket, Id: 'x' }))).toBe('NoSuchConfiguration');
  });

  it.each([
    '<VersioningConfiguration><Status>Maybe</Status></VersioningConfiguration>',
    '<!DOCTYPE a [<!ENTITY e "Enabled">]><a><Status>&e;</Status></a>',
    '<a>'.repeat(100) + '</a>'.repeat(100),
    '<a>',
  ])('refuse malformed XML (%#)', async (body) => {
    expect(errorCodeIn(await raw('PUT', `/${Bucket}?versioning`, {}, body))).toBe('MalformedXML');
  });

  it('hold a policy to its own bucket, and tell whether it is public', async () => {
    expect(
      await refusalOf(s3.putBucketPolicy({ Bucket, Policy: policyFor('*', 'arn:aws:s3:::else/*') })),
    ).toMatchObject({ code: 'MalformedPolicy', message: 'Policy has invalid resource' });
    await s3.putBucketPolicy({ Bucket, Policy: policyFor('*') });
    expect((await s3.getBucketPolicy({ Bucket })).Policy).toBe(policyFor('*'));
    expect((await s3.getBucketPolicyStatus({ Bucket })).PolicyStatus).toEqual({ IsPublic: true });
  });

  it('refuse by settings that the user made, but not by defaults', async () => {
    await put('a', 'a', { ACL: 'public-read' });
    expect((await s3.getObjectAcl({ Bucket, Key: 'a' })).Grants.map(({ Permission }) => Permission)).toEqual([
      'FULL_CONTROL',
      'READ',
    ]);

    await s3.putPublicAccessBlock({
      Bucket,
      PublicAccessBlockConfiguration: { BlockPublicAcls: true, BlockPublicPolicy: true },
    });
    expect(await codeOf(put('a', 'a', { ACL: 'public-read' }))).toBe('AccessDenied');
    expect(await codeOf(s3.putBucketPolicy({ Bucket, Policy: policyFor('*') }))).toBe('AccessDenied');

    await s3.putBucketOwnershipControls({
      Bucket,
      OwnershipControls: { Rules: [{ ObjectOwnership: 'BucketOwnerEnforced' }] },
    });
    expect(await codeOf(s3.putBucketAcl({ Bucket, ACL: 'private' }))).toBe('AccessControlListNotSupported');
  });

  it('begin without a public access block under legacy defaults', async () => {
    const legacy = await startLocalAws({ s3Defaults: 'legacy', listen: false });
    const client = new S3(legacy.clientConfig);
    await client.createBucket({ Bucket });
    const code = await codeOf(client.getPublicAccessBlock({ Bucket }));
    await legacy.close();
    expect(code).toBe('NoSuchPublicAccessBlockConfiguration');
  });
});

describe('S3 Control', () => {
  const AccountId = '000000000000';
  const control = s3ControlOf(local.clientConfig);

  it("shares a bucket's tags with S3", async () => {
    const resource = { AccountId, ResourceArn: ARN };
    await s3.putBucketTagging({
      Bucket,
      Tagging: {
        TagSet: [
          { Key: 'a', Value: '1' },
          { Key: 'b', Value: '2' },
        ],
      },
    });
    await control.tagResource({ ...resource, Tags: [{ Key: 'c', Value: '3' }] });
    await control.untagResource({ ...resource, TagKeys: ['a', 'b'] });

    expect((await control.listTagsForResource(resource)).Tags).toEqual([{ Key: 'c', Value: '3' }]);
    expect((await s3.getBucketTagging({ Bucket })).TagSet).toEqual([{ Key: 'c', Value: '3' }]);
  });

  it('blocks public access for the whole account', async () => {
    await control.putPublicAccessBlock({ AccountId, PublicAccessBlockConfiguration: { BlockPublicAcls: true } });
    expect((await control.getPublicAccessBlock({ AccountId })).PublicAccessBlockConfiguration).toMatchObject({
      BlockPublicAcls: true,
      BlockPublicPolicy: false,
    });
    expect(await codeOf(s3.putBucketAcl({ Bucket, ACL: 'public-read' }))).toBe('AccessDenied');
    await control.deletePublicAccessBlock({ AccountId });
    expect(await codeOf(control.getPublicAccessBlock({ AccountId }))).toBe('NoSuchPublicAccessBlockConfiguration');
  });
});
