// What programs are written against. A release may add to these lists, and never takes from them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { SQS } from '@aws-sdk/client-sqs';
import { createProgram } from '../../src/cli/program.js';
import { SETTING_DEFINITIONS } from '../../src/platform/config/setting-definitions.js';
import { useLocalAws } from '../support/local-aws.js';
import { createQueue } from '../support/sqs.js';

const local = await useLocalAws();
const words = (text: string) => text.split(/\s+/).filter(Boolean);

describe('the library', () => {
  it('exports its function and its errors', () => {
    expect(Object.keys(globalThis.builtPackage)).toEqual(
      expect.arrayContaining(['startLocalAws', 'AdminError', 'StartupError']),
    );
  });

  it.each(['local-aws', 'local-aws/init.schema.json', 'local-aws/package.json'])('resolves as %s', (name) => {
    expect(createRequire(import.meta.url).resolve(name)).toMatch(/\.(cjs|json)$/);
  });

  it('exports its types', () => {
    const declared = ['index', 'library/local-aws', 'admin/init/init-resources']
      .flatMap((module) => [
        ...readFileSync(`dist/types/${module}.d.ts`, 'utf8').matchAll(
          /^export (?:type \{(.*)\}|(?:type|interface) (\w+))/gm,
        ),
      ])
      .flatMap(([, listed, single]) => (listed ?? single).match(/\w+/g));

    expect(declared).toEqual(
      expect.arrayContaining(
        words(`LocalAws LocalAwsOptions ClientConfig Endpoints LogLevel IamMode Duration Expectation LocalClock
          LocalSnapshots LocalState LocalFaults LocalAudit LocalIam AuditEntry AuditFilter AuditQuery Fault FaultRule
          PolicyDocument PeekedMessage PeekOptions Snapshot InitResources InitPlace InitValue InitQueue InitTopic
          InitSubscription InitBucket InitTable InitKeySchema InitKeyAttribute InitSecret InitParameter InitKey InitRole
          InitStack InitConsulKey InitAction`),
      ),
    );
  });

  it('gives an instance its members', () => {
    const methods = (names: string) => Object.fromEntries(words(names).map((name) => [name, expect.any(Function)]));
    const texts = (names: string) => Object.fromEntries(words(names).map((name) => [name, expect.any(String)]));

    expect({ ...local }).toMatchObject({
      ...methods('waitFor peek reset close'),
      clock: methods('now advance set freeze unfreeze'),
      snapshots: methods('save restore delete list'),
      state: methods('export import merge'),
      faults: methods('add list remove clear'),
      audit: methods('query subscribe'),
      iam: methods('mode setMode policy'),
      endpoints: texts('aws s3 consul'),
      clientConfig: { ...texts('endpoint region'), credentials: texts('accessKeyId secretAccessKey') },
      env: texts('AWS_ENDPOINT_URL AWS_ACCESS_KEY_ID AWS_SECRET_ACCESS_KEY AWS_REGION CONSUL_HTTP_ADDR'),
      httpAgent: undefined,
    });
  });
});

const SETTINGS = [
  ['port', '--port', 'PORT'],
  ['s3Port', '--s3-port', 'S3_PORT'],
  ['consulPort', '--consul-port', 'CONSUL_PORT'],
  ['accountId', '--account-id', 'AWS_ACCOUNT_ID'],
  ['region', '--region', 'AWS_REGION'],
  ['databaseUrl', '--database-url', 'DATABASE_URL'],
  ['host', '--host', 'HOST'],
  ['proto', '--proto', 'PROTO'],
  ['bind', '--bind', 'LOCAL_AWS_BIND'],
  ['services', '--services', 'LOCAL_AWS_SERVICES'],
  ['allowOrigins', '--allow-origins', 'LOCAL_AWS_ALLOW_ORIGINS'],
  ['allowHosts', '--allow-hosts', 'LOCAL_AWS_ALLOW_HOSTS'],
  ['skipTypes', '--skip-types', 'LOCAL_AWS_SKIP_TYPES'],
  ['init', '--init', 'LOCAL_AWS_INIT'],
  ['s3Defaults', '--s3-defaults', 'LOCAL_AWS_S3_DEFAULTS'],
  ['iam', '--iam', 'LOCAL_AWS_IAM'],
  ['rootSecret', '--root-secret', 'LOCAL_AWS_ROOT_SECRET'],
  ['log', '--log', 'LOCAL_AWS_LOG'],
];

it.each(SETTINGS)('the option %s is also %s and %s', (option, flag, variable) => {
  expect(SETTING_DEFINITIONS[option]).toMatchObject({ flag: expect.stringContaining(`${flag} `), variable });
});

describe('the command line', () => {
  const SERVING = SETTINGS.map(([, flag]) => flag).join(' ');
  const FILTERS = '--endpoint --service --action --resource --status --error-code --json';

  it.each(
    Object.entries({
      '': `${SERVING} --version -V`,
      serve: SERVING,
      run: SERVING,
      env: '--endpoint --format',
      status: '--endpoint',
      reset: '--endpoint',
      'snapshot save': '--endpoint',
      'snapshot restore': '--endpoint',
      'snapshot delete': '--endpoint',
      'snapshot list': '--endpoint',
      export: '--endpoint',
      import: '--endpoint --merge',
      'clock advance': '--endpoint',
      'clock set': '--endpoint',
      'clock freeze': '--endpoint',
      'clock unfreeze': '--endpoint',
      'fault add': '--endpoint --resource --error --status --latency-ms --drop --probability --seed --times',
      'fault list': '--endpoint',
      'fault clear': '--endpoint',
      iam: '--endpoint',
      policy: '--endpoint',
      tail: `${FILTERS} --lines -n --no-follow`,
      wait: `${FILTERS} --timeout-ms`,
      peek: '--endpoint --region --limit',
    }),
  )('offers the flags of "local-aws %s"', (path, flags) => {
    const command = words(path).reduce(
      (group, name) => group.commands.find((candidate) => candidate.name() === name),
      createProgram(),
    );

    const offered = command.helpInformation().match(/(?<=^ {2}|^ {2}-\w, )-[\w-]+/gm);

    expect(offered).toEqual(expect.arrayContaining(words(flags)));
    expect(offered.includes('--port')).toBe(flags.startsWith(SERVING));
  });
});

describe('the admin API', () => {
  const call = (route: string, body?) => {
    const [method, path] = route.split(' ');
    return fetch(`${local.endpoints.aws}${path}`, { method, body });
  };

  beforeEach(async () => {
    await createQueue(local.client(SQS), 'jobs');
    await local.snapshots.save('saved');
  });

  it.each(
    [
      ['GET /_local/health', 'status version services'],
      ['GET /_local/info', 'endpoints accountId region persistent'],
      ['POST /_local/reset', ''],
      ['GET /_local/snapshots', 'snapshots'],
      ['PUT /_local/snapshots/saved', 'name createdAt'],
      ['POST /_local/snapshots/saved/restore', ''],
      ['DELETE /_local/snapshots/saved', ''],
      ['GET /_local/clock', 'now frozen'],
      ['POST /_local/clock', 'now frozen', { advanceSeconds: 1 }],
      ['GET /_local/faults', 'faults'],
      ['POST /_local/faults', 'id service', { service: 'sqs', latencyMs: 1 }],
      ['DELETE /_local/faults', ''],
      ['GET /_local/audit?service=sqs&action=CreateQueue&limit=1', 'entries'],
      ['GET /_local/audit/wait?service=sqs', 'requestId time service action principal status durationMs'],
      ['GET /_local/sqs/messages?queueUrl=jobs', 'messages'],
      ['GET /_local/sns/outbox', 'messages'],
      ['PUT /_local/sns/opt-outs/+15555550100', ''],
      ['GET /_local/iam', 'mode'],
      ['PUT /_local/iam', 'mode', { mode: 'off' }],
      ['GET /_local/iam/policy?principal=arn:aws:iam::000000000000:root', 'Version Statement'],
      ['GET /_localstack/health', 'services'],
      ['POST /moto-api/reset', ''],
    ].map(([route, members, body]) => ({ route, members, body })),
  )('answers $route', async ({ route, members, body }) => {
    const response = await call(route, JSON.stringify(body));

    expect(response.status).toBe(200);
    expect(Object.keys(await response.json())).toEqual(expect.arrayContaining(words(members)));
  });

  it.each([
    ['GET /_local/ui/', 'text/html'],
    ['GET /_local/audit/stream', 'text/event-stream'],
  ])('answers %s with %s', async (route, type) => {
    const response = await call(route);
    await response.body.cancel();

    expect([response.status, response.headers.get('content-type')]).toEqual([200, expect.stringContaining(type)]);
  });

  it('removes one fault', async () => {
    const { id } = await local.faults.add({ service: 'sqs', latencyMs: 1 });

    expect((await call(`DELETE /_local/faults/${id}`)).status).toBe(200);
  });

  it.each(['PUT', 'PATCH'])('takes by %s the archive that it gives', async (method) => {
    const archive = await (await call('GET /_local/state')).arrayBuffer();

    expect((await call(`${method} /_local/state`, archive)).status).toBe(200);
  });
});
