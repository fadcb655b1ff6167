import { STS } from '@aws-sdk/client-sts';
import { SQS } from '@aws-sdk/client-sqs';
import { FREE_PORTS, launch, runCommand } from '../../support/command-line.js';
import { rawRequest } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';

const token = 'open-sesame';
const local = await useLocalAws({ token });
const statusOf = async (path, request = {}, endpoint = local.endpoints.aws) =>
  (await rawRequest(endpoint, { path, ...request })).status;

it.each([
  '/_local/info',
  '/_local/ui/settings.json',
  '/_local/ui/SETTINGS.json/',
  '/_local/state',
  '/_local/audit',
  '/_local/sns/outbox',
])('%s demands it', async (path) => {
  const bearing = (given) => ({ headers: { authorization: `Bearer ${given}` } });

  expect([
    await statusOf(path),
    await statusOf(path, bearing('open')),
    await statusOf(path, bearing(token)),
    await statusOf(`${path}?token=${token}`),
  ]).toEqual([401, 401, 200, 200]);
});

it("guards moto's reset, but neither health, the console's page nor the AWS API", async () => {
  expect(await statusOf('/moto-api/reset', { method: 'POST' })).toBe(401);
  expect(
    await Promise.all(['/_local/health', '/_localstack/health', '/_local/ui/s3'].map((path) => statusOf(path))),
  ).toEqual([200, 200, 200]);
  expect((await local.client(SQS).createQueue({ QueueName: 'q' })).QueueUrl).toContain('/q');
});

it("is Consul's ACL token", async () => {
  const put = (headers = {}, query = '') =>
    rawRequest(local.endpoints.consul, { method: 'PUT', path: `/v1/kv/a${query}`, body: '', headers }).then(
      ({ status, text }) => `${status} ${text.trim()}`,
    );

  expect([await put(), await put({ 'x-consul-token': 'other' })]).toEqual([
    '403 Permission denied',
    '403 ACL not found',
  ]);
  expect([
    await put({ 'x-consul-token': token }),
    await put({ authorization: `Bearer ${token}` }),
    await put({}, `?token=${token}`),
  ]).toEqual(Array(3).fill('200 true'));
});

it('is sent by the command line', async () => {
  const args = ['clock', '--endpoint', local.endpoints.aws];

  expect(await runCommand(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('demands its token') });
  expect([(await runCommand([...args, '--token', token])).code, (await runCommand(args, local.env)).code]).toEqual([
    0, 0,
  ]);
  expect((await runCommand(['tail', '--no-follow'], local.env)).code).toBe(0);
});

it('makes federation need a signature', async () => {
  const request = {
    RoleArn: 'arn:aws:iam::000000000000:role/web',
    RoleSessionName: 'web',
    WebIdentityToken: 'any token',
  };

  expect(await refusalOf(local.client(STS).assumeRoleWithWebIdentity(request))).toMatchObject({
    code: 'AccessDenied',
    message: expect.stringContaining('signed request'),
  });
});

it.each([
  [['--bind', '0.0.0.0', '--token', token], 'Add --iam enforce, --root-secret.'],
  [['--bind', '0.0.0.0', '--token', token, '--iam', 'enforce', '--root-secret', 'hunter2'], undefined],
  [[], undefined],
])('the banner of %j warns: %s', async (args, warning) => {
  const server = launch([...FREE_PORTS, ...args]);
  await server.printed(/CONSUL_HTTP_ADDR/);
  server.child.kill();
  const { stdout } = await server.exited;

  expect(/Warning: .*(Add .*)/.exec(stdout)?.[1]).toBe(warning);
  expect(stdout).not.toMatch(/sesame|hunter2/);
});
