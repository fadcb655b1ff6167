import { S3 } from '@aws-sdk/client-s3';
import { SQS } from '@aws-sdk/client-sqs';
import { useAccessControl } from '../../support/access.js';
import { runCommand } from '../../support/command-line.js';

const { local } = await useAccessControl({ log: 'silent', init: { buckets: [{ name: 'cache' }] } });
const actionsIn = ({ Statement }) => Statement.flatMap(({ Action }) => Action).sort();
const warningOf = async (...args) => (await runCommand(['policy', ...args, '--endpoint', local.endpoints.aws])).stderr;

beforeEach(() => local.iam.forgetPolicies());

it('allows reading an object that was missing when it was asked for', async () => {
  const s3 = local.client(S3);
  await s3
    .getObject({ Bucket: 'cache', Key: 'page' })
    .catch(() => s3.putObject({ Bucket: 'cache', Key: 'page', Body: '' }));

  expect(actionsIn(await local.iam.policy())).toEqual(['s3:GetObject', 's3:ListBucket', 's3:PutObject']);
});

it('is gathered across resets when asked', async () => {
  await local.client(SQS).listQueues({});
  await local.reset();
  await local.client(S3).listBuckets({});

  expect(actionsIn(await local.iam.policy())).toEqual(['s3:ListAllMyBuckets']);
  expect(actionsIn(await local.iam.policy(undefined, { acrossResets: true }))).toEqual([
    's3:ListAllMyBuckets',
    'sqs:ListQueues',
  ]);
});

it('says why it is empty', async () => {
  expect(await warningOf('arn:aws:iam::000000000000:role/none')).toContain('the principal is unknown');
  await local.iam.setMode('off');
  expect(await warningOf()).toContain('access control is off');
});
