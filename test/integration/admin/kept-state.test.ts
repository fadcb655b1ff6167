import { copyFileSync, existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { S3 } from '@aws-sdk/client-s3';
import { SQS } from '@aws-sdk/client-sqs';
import { FREE_PORTS, launch, runCommand, serve } from '../../support/command-line.js';
import { startLocalAws } from '../../support/local-aws.js';
import { useScratchFolders } from '../../support/scratch.js';

const scratch = useScratchFolders();

describe('a state file', () => {
  it('stays locked after its own process has copied it', async () => {
    const path = join(scratch(), 'state.db');
    const local = await startLocalAws({ databaseUrl: `file:${path}` });
    copyFileSync(path, `${path}.copy`);

    const second = await runCommand([...FREE_PORTS, '--database-url', `file:${path}`]).finally(() => local.close());

    expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('another process is using it') });
  });

  it("is named without Prisma's parameters, unless a file has them in its name", async () => {
    const path = join(scratch(), 'dev.db');
    const databaseUrl = `file:${path}?connection_limit=1`;
    await (await startLocalAws({ databaseUrl, init: { queues: [{ name: 'kept' }] } })).close();
    renameSync(path, `${path}?connection_limit=1`);

    const local = await startLocalAws({ databaseUrl });

    expect(await local.peek('kept').finally(() => local.close())).toEqual([]);
    expect(existsSync(path)).toBe(false);
  });

  it('is not made for a URL of memory with parameters', async () => {
    const local = await startLocalAws({ databaseUrl: 'file::memory:?cache=shared&unique=1' });

    const info = await (await fetch(`${local.endpoints.aws}/_local/info`)).json().finally(() => local.close());

    expect(info.persistent).toBe(false);
  });
});

describe('the init file', () => {
  const fileOf = (value, type) => `
tables: [{ name: items, partitionKey: { name: id, type: S }, stream: ${type}, items: [{ id: a, price: ${value}.50 }] }]
buckets: [{ name: files, objects: [{ key: a, text: ${value} }] }]
secrets: [{ name: token, value: secret-${value} }]
parameters: [{ name: /level, value: ${value}, type: SecureString }]
keys: [{ alias: main, description: key ${value} }]
consul: [{ key: level, value: ${value} }]`;

  it('warns where kept state differs, and nowhere else', async () => {
    const folder = scratch();
    const warningsOver = async (text) => {
      writeFileSync(join(folder, 'aws.yaml'), text);
      const { stderr } = await (
        await serve(['--database-url', `file:${folder}/state.db`, '--init', join(folder, 'aws.yaml')])
      ).stop();
      return [...stderr.matchAll(/aws\.yaml:\d+: (.*): kept state differs in (.*), and stays/g)].map(
        ([, entry, what]) => `${entry} ${what}`,
      );
    };
    await warningsOver(fileOf(1, 'KEYS_ONLY'));

    expect(await warningsOver(fileOf(1, 'KEYS_ONLY'))).toEqual([]);
    expect(await warningsOver(fileOf(2, 'NEW_IMAGE'))).toEqual([
      'keys[0] Description',
      'buckets[0] 1 of its objects, first in a',
      'tables[0] StreamSpecification',
      'tables[0] 1 of its items, first in items[0]',
      'secrets[0] SecretString',
      'parameters[0] Value',
      'consul[0] its value',
    ]);
  }, 60_000);

  it('takes 60.0 for sixty, and wires a bucket to a queue that admits it', async () => {
    const init = join(scratch(), 'aws.json');
    writeFileSync(
      init,
      '{"queues": [{"name": "q", "attributes": {"VisibilityTimeout": 60.0}}], "buckets": [{"name": "files", "notifications": [{"queue": "q", "events": ["ObjectRemoved:*", "s3:ObjectCreated:Put"], "prefix": "in/"}]}]}',
    );
    await using local = await startLocalAws({ init, iam: 'enforce' });

    await new S3(local.clientConfig).putObject({ Bucket: 'files', Key: 'in/a', Body: '' });

    const { Attributes } = await new SQS(local.clientConfig).getQueueAttributes({
      QueueUrl: 'q',
      AttributeNames: ['VisibilityTimeout'],
    });
    expect(Attributes.VisibilityTimeout).toBe('60');
    expect(
      (await local.peek('q')).map(({ Body }) => JSON.parse(Body).Event ?? JSON.parse(Body).Records[0].eventName),
    ).toEqual(['s3:TestEvent', 'ObjectCreated:Put']);
  });
});

describe('signals', () => {
  const COUNTING =
    "let n = 0; process.on('SIGINT', () => n++ || setTimeout(() => process.exit(n), 600)); setInterval(() => {}, 1000); console.log('ready')";

  it.each([
    ['its whole group, as Ctrl-C is', -1],
    ['it alone', 1],
  ])('run passes on one interrupt that is sent to %s', async (_, sign) => {
    const run = launch(['run', '--', process.execPath, '-e', COUNTING], {}, ['setsid']);
    await run.printed(/ready/);

    process.kill(sign * run.child.pid, 'SIGINT');

    expect((await run.exited).code).toBe(1);
  });

  it('SIGHUP stops the server, which removes its temporary folder', async () => {
    const TMPDIR = scratch();
    const server = await serve([], { TMPDIR });
    const s3 = new S3(server.clientConfig);
    await s3.createBucket({ Bucket: 'files' });
    await s3.putObject({ Bucket: 'files', Key: 'large', Body: Buffer.alloc(1024 * 1024) });
    const before = readdirSync(TMPDIR);

    const { code } = await server.stop('SIGHUP');

    expect([before.length, code, readdirSync(TMPDIR)]).toEqual([1, 0, []]);
  });
});
