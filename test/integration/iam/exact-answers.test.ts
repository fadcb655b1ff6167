import { IAM } from '@aws-sdk/client-iam';
import { STS } from '@aws-sdk/client-sts';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';

const local = await useLocalAws();
const iam = local.client(IAM);

const trust = {
  Effect: 'Allow',
  Principal: { AWS: '000000000000' },
  Action: ['sts:AssumeRole', 'sts:SetSourceIdentity'],
};
const createRole = async () =>
  (
    await iam.createRole({
      RoleName: 'r',
      AssumeRolePolicyDocument: JSON.stringify({ Version: '2012-10-17', Statement: [trust] }),
    })
  ).Role;

it('reports the length of sessions when a role is read, not when it is made', async () => {
  expect(await createRole()).not.toHaveProperty('MaxSessionDuration');
  expect((await iam.getRole({ RoleName: 'r' })).Role.MaxSessionDuration).toBe(3600);
});

it('attaches twenty managed policies to a role', async () => {
  await createRole();
  const { Policies } = await iam.listPolicies({ Scope: 'AWS', PathPrefix: '/service-role/', MaxItems: 21 });
  const attach = ({ Arn }) => iam.attachRolePolicy({ RoleName: 'r', PolicyArn: Arn });

  await Promise.all(Policies.slice(1).map(attach));

  expect((await refusalOf(attach(Policies[0]))).message).toBe('Cannot exceed quota for PoliciesPerRole: 20');
});

it('names a service-linked role as AWS does, and gives it its policy', async () => {
  const { Role } = await iam.createServiceLinkedRole({ AWSServiceName: 'inspector.amazonaws.com' });

  expect(Role.RoleName).toBe('AWSServiceRoleForAmazonInspector');
  expect((await iam.listAttachedRolePolicies(Role)).AttachedPolicies).toMatchObject([
    { PolicyName: 'AmazonInspectorServiceRolePolicy' },
  ]);
});

it('takes a source identity of 256 characters', async () => {
  const SourceIdentity = 'a'.repeat(256);

  const session = await local
    .client(STS)
    .assumeRole({ RoleArn: (await createRole()).Arn, RoleSessionName: 'me', SourceIdentity });

  expect(session.SourceIdentity).toBe(SourceIdentity);
});

it('shows no value in a refusal', async () => {
  expect((await refusalOf(iam.updateAccessKey({ AccessKeyId: 'A'.repeat(20), Status: 'Odd' }))).message).toBe(
    "1 validation error detected: Value at 'status' failed to satisfy constraint: Member must satisfy enum value set",
  );
});
