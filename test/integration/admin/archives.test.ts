import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { S3 } from '@aws-sdk/client-s3';
import { SQS } from '@aws-sdk/client-sqs';
import Sqlite from 'better-sqlite3';
import tar from 'tar-stream';
import { MIGRATIONS } from '../../../src/generated/migrations.js';
import { migrate } from '../../../src/storage/sqlite/migrations.js';
import { serve } from '../../support/command-line.js';
import { expectEveryServiceFilled, fillEveryService } from '../../support/every-service.js';
import { startLocalAws, useLocalAws } from '../../support/local-aws.js';
import { useScratchFolders } from '../../support/scratch.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const [sqs, s3, dynamodb] = [local.client(SQS), local.client(S3), local.client(DynamoDB)];
const scratch = useScratchFolders();

const MANIFEST = ['manifest.json', '{"format":"local-aws-state","version":1}'];
const exported = async () => Buffer.from(await (await fetch(`${local.endpoints.aws}/_local/state`)).arrayBuffer());
const upload = (method, body, endpoint = local.endpoints.aws) => fetch(`${endpoint}/_local/state`, { method, body });

async function archiveOf(...entries) {
  const pack = tar.pack();
  entries.forEach(([name, content]) => pack.entry({ name }, content));
  pack.finalize();
  const chunks = [];
  for await (const chunk of pack) {
    chunks.push(chunk);
  }
  return gzipSync(Buffer.concat(chunks));
}

function image(migrations, sql = '') {
  const database = new Sqlite(':memory:');
  migrate(database, migrations);
  return ['state.db', database.exec(sql).serialize()];
}

describe('export and import', () => {
  it('carry every service into a fresh process', async () => {
    await fillEveryService(local.clientConfig, local.endpoints.consul);
    const fresh = await serve();
    await createQueue(new SQS(fresh.clientConfig), 'replaced');

    expect((await upload('PUT', await exported(), fresh.endpoint)).status).toBe(200);

    await expectEveryServiceFilled(fresh.clientConfig, fresh.consul);
    expect((await new SQS(fresh.clientConfig).listQueues({ QueueNamePrefix: 'replaced' })).QueueUrls).toBeUndefined();
    await fresh.stop();
  });

  it('leave every service whole when an archive is merged into its own state', async () => {
    const file = join(scratch(), 'state.tar.gz');
    await fillEveryService(local.clientConfig, local.endpoints.consul);
    await local.state.export(file);

    await local.state.merge(file);

    await expectEveryServiceFilled(local.clientConfig, local.endpoints.consul);
  });

  it('migrate an older archive', async () => {
    const queue = `INSERT INTO SqsQueue (id, accountId, region, name, attributes, tags, createdAt, modifiedAt)
      VALUES ('1', '000000000000', 'us-east-1', 'old', '{}', '[]', 0, 0)`;

    await upload('PUT', await archiveOf(MANIFEST, image(MIGRATIONS.slice(0, 2), queue)));

    expect((await sqs.listQueues()).QueueUrls).toEqual([expect.stringMatching(/\/old$/)]);
  });

  it.each([
    ['it is not a local-aws archive', () => 'plain text'],
    ['it is not a local-aws archive', () => archiveOf(['readme.txt', 'hello'])],
    ['it is cut short', () => ''],
    ['it is cut short', async () => (await exported()).subarray(0, -4)],
    ['it is cut short', async () => gzipSync(gunzipSync(await exported()).subarray(0, 20_000))],
    ['it is damaged', async () => Buffer.concat([(await exported()).subarray(0, -8), Buffer.alloc(8, 1)])],
    [
      'it was written by a newer local-aws',
      () => archiveOf(['manifest.json', '{"format":"local-aws-state","version":99}']),
    ],
    [
      'it was written by a newer local-aws',
      () => archiveOf(MANIFEST, image([...MIGRATIONS, { name: '2099_later', sql: '' }])),
    ],
    ['it lacks state.db', () => archiveOf(MANIFEST)],
    ['it holds a file that does not belong in it', () => archiveOf(MANIFEST, ['../../escaped', 'x'])],
  ])('refuse an archive, changing nothing, when %s', async (reason, archive) => {
    const { QueueUrl } = await createQueue(sqs, 'kept');

    const response = await upload('PUT', await archive());

    expect([response.status, await response.json()]).toEqual([
      400,
      { message: `The archive was not imported: ${reason}.` },
    ]);
    expect((await sqs.listQueues()).QueueUrls).toEqual([QueueUrl]);
  });
});

describe('a merge', () => {
  async function fill(side, own) {
    const { QueueUrl } = await createQueue(sqs, 'shared', { VisibilityTimeout: own });
    await createQueue(sqs, side);
    await sqs.sendMessage({ QueueUrl, MessageBody: side });
    await s3.createBucket({ Bucket: 'shared' });
    await dynamodb.createTable({
      TableName: 'shared',
      BillingMode: 'PAY_PER_REQUEST',
      AttributeDefinitions: ['id', 'side'].map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
      KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
      GlobalSecondaryIndexes: [
        {
          IndexName: 'by-side',
          KeySchema: [{ AttributeName: 'side', KeyType: 'HASH' }],
          Projection: { ProjectionType: 'ALL' },
        },
      ],
    });
    for (const id of ['both', side]) {
      await s3.putObject({ Bucket: 'shared', Key: id, Body: side.repeat(100_000) });
      await dynamodb.putItem({ TableName: 'shared', Item: { id: { S: id }, side: { S: side } } });
    }
  }

  it('deletes nothing, and lets the archive win where both sides hold a thing', async () => {
    await fill('theirs', '11');
    const archive = await exported();
    await local.reset();
    await fill('ours', '22');

    expect((await upload('PATCH', archive)).status).toBe(200);

    const { Attributes } = await sqs.getQueueAttributes({ QueueUrl: 'shared', AttributeNames: ['VisibilityTimeout'] });
    expect(Attributes.VisibilityTimeout).toBe('11');
    expect((await sqs.listQueues()).QueueUrls).toHaveLength(3);
    expect(await receiveBodies(sqs, 'shared')).toEqual(['theirs', 'ours']);
    const startOf = async (Key) =>
      (await (await s3.getObject({ Bucket: 'shared', Key })).Body.transformToString()).slice(0, 4);
    expect([await startOf('both'), await startOf('ours'), await startOf('theirs')]).toEqual(['thei', 'ours', 'thei']);
    expect((await s3.listObjectVersions({ Bucket: 'shared' })).Versions).toHaveLength(3);
    const { Items } = await dynamodb.scan({ TableName: 'shared', IndexName: 'by-side' });
    expect(Items.map(({ id, side }) => `${id.S}:${side.S}`).sort()).toEqual([
      'both:theirs',
      'ours:ours',
      'theirs:theirs',
    ]);
  });
});

describe('blobs', () => {
  it('stay while a snapshot names them, and no longer', async () => {
    const folder = scratch();
    const databaseUrl = `file:${join(folder, 'state.db')}`;
    const Body = readFileSync('package-lock.json', 'utf8');
    const first = await startLocalAws({
      databaseUrl,
      init: { buckets: [{ name: 'files', objects: [{ key: 'k', text: Body }] }] },
    });
    await first.snapshots.save('full');
    await new S3(first.clientConfig).deleteObject({ Bucket: 'files', Key: 'k' });
    await first.close();
    writeFileSync(join(folder, 'state.db.blobs', crypto.randomUUID()), 'orphan');

    const second = await startLocalAws({ databaseUrl });
    await second.snapshots.restore('full');
    const restored = await new S3(second.clientConfig).getObject({ Bucket: 'files', Key: 'k' });
    expect(await restored.Body.transformToString()).toBe(Body);

    await second.snapshots.delete('full');
    await second.reset();
    await second.close();
    expect(readdirSync(join(folder, 'state.db.blobs'))).toEqual([]);
  });
});
