import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { IAM } from '@aws-sdk/client-iam';
import { KMS } from '@aws-sdk/client-kms';
import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { SQS } from '@aws-sdk/client-sqs';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf, refusalOf } from '../../support/refusal.js';

const local = await useLocalAws();
const [cloudformation, iam] = [local.client(CloudFormation), local.client(IAM)];

const StackName = 'app';
const stackOf = (Resources, sections = {}) => ({
  StackName,
  Capabilities: ['CAPABILITY_NAMED_IAM'],
  TemplateBody: JSON.stringify({ Resources, ...sections }),
});
const queue = (Properties = {}) => ({ Type: 'AWS::SQS::Queue', Properties });
const status = async () => (await cloudformation.describeStacks({ StackName })).Stacks[0].StackStatus;
const idOf = async (LogicalResourceId) =>
  (await cloudformation.describeStackResource({ StackName, LogicalResourceId })).StackResourceDetail.PhysicalResourceId;

describe('before a stack starts', () => {
  it.each(['createStack', 'validateTemplate', 'getTemplateSummary'])(
    '%s refuses a type that AWS does not know',
    async (action) => {
      const { StackName, ...template } = stackOf({ Q: { Type: 'AWS::SQS::Qeue' } });

      expect(
        (await refusalOf(cloudformation[action](action === 'createStack' ? { StackName, ...template } : template)))
          .message,
      ).toBe('Template format error: Unrecognized resource types: [AWS::SQS::Qeue]');
    },
  );

  it.each([{ 'Fn::FindInMap': ['Sizes', 'small', 'missing'] }, { 'Fn::Select': [3, ['a']] }])(
    '%j is refused',
    async (QueueName) => {
      const stack = stackOf({ Q: queue({ QueueName }) }, { Mappings: { Sizes: { small: { name: 'q' } } } });

      expect(await codeOf(cloudformation.createStack(stack))).toBe('ValidationError');
      expect(
        await codeOf(cloudformation.createChangeSet({ ...stack, ChangeSetName: 'c', ChangeSetType: 'CREATE' })),
      ).toBe('ValidationError');
    },
  );

  it.each([{ MonitoringTimeInMinutes: 181 }, { RollbackTriggers: Array(6).fill({ Arn: 'a', Type: 't' }) }])(
    'a rollback configuration is held to its limits (%#)',
    async (RollbackConfiguration) => {
      expect(await codeOf(cloudformation.createStack({ ...stackOf({ Q: queue() }), RollbackConfiguration }))).toBe(
        'ValidationError',
      );
    },
  );
});

it('names all the types that it lacks at once', async () => {
  await cloudformation.createStack(stackOf({ A: { Type: 'AWS::EC2::VPC' }, B: { Type: 'AWS::RDS::DBCluster' } }));

  const { StackEvents } = await cloudformation.describeStackEvents({ StackName });

  expect(StackEvents.find(({ ResourceStatus }) => ResourceStatus === 'CREATE_FAILED').ResourceStatusReason).toContain(
    "--skip-types 'AWS::EC2::VPC,AWS::RDS::DBCluster'",
  );
});

it("keeps a FIFO queue's throughput settings when an update drops them", async () => {
  const settings = { DeduplicationScope: 'messageGroup', FifoThroughputLimit: 'perMessageGroupId' };
  await cloudformation.createStack(stackOf({ Q: queue({ FifoQueue: true, ...settings }) }));

  await cloudformation.updateStack(stackOf({ Q: queue({ FifoQueue: true }) }));

  const { Attributes } = await local
    .client(SQS)
    .getQueueAttributes({ QueueUrl: await idOf('Q'), AttributeNames: ['All'] });
  expect(Attributes).toMatchObject(settings);
});

it("makes, changes and deletes IAM's providers, linked roles and devices", async () => {
  const resources = (clientId, Description) => ({
    Oidc: {
      Type: 'AWS::IAM::OIDCProvider',
      Properties: { Url: 'https://id.example.com', ClientIdList: [clientId], Tags: [{ Key: 'k', Value: clientId }] },
    },
    Linked: { Type: 'AWS::IAM::ServiceLinkedRole', Properties: { AWSServiceName: 'ecs.amazonaws.com', Description } },
    Device: { Type: 'AWS::IAM::VirtualMFADevice', Properties: { Users: [] } },
  });
  await cloudformation.createStack(stackOf(resources('web', 'old')));

  await cloudformation.updateStack(stackOf(resources('app', 'new')));

  expect(await status()).toBe('UPDATE_COMPLETE');
  expect(await iam.getOpenIDConnectProvider({ OpenIDConnectProviderArn: await idOf('Oidc') })).toMatchObject({
    ClientIDList: ['app'],
    Tags: [{ Key: 'k', Value: 'app' }],
  });
  expect((await iam.getRole({ RoleName: await idOf('Linked') })).Role.Description).toBe('new');
  expect((await iam.listVirtualMFADevices()).VirtualMFADevices).toHaveLength(1);

  await cloudformation.deleteStack({ StackName });

  expect((await iam.listOpenIDConnectProviders()).OpenIDConnectProviderList).toEqual([]);
  expect((await iam.listRoles()).Roles).toEqual([]);
  expect((await iam.listVirtualMFADevices()).VirtualMFADevices).toEqual([]);
});

it('replicates a key, and schedules the rotation of a secret', async () => {
  const { KeyMetadata } = await local.client(KMS, { region: 'eu-west-1' }).createKey({ MultiRegion: true });
  const KeyPolicy = {
    Statement: [{ Effect: 'Allow', Principal: { AWS: '000000000000' }, Action: 'kms:*', Resource: '*' }],
  };
  const rotation = {
    RotationLambdaARN: 'arn:aws:lambda:us-east-1:000000000000:function:f',
    RotationRules: { AutomaticallyAfterDays: 7 },
    RotateImmediatelyOnUpdate: false,
  };

  await cloudformation.createStack(
    stackOf({
      Replica: {
        Type: 'AWS::KMS::ReplicaKey',
        Properties: { PrimaryKeyArn: KeyMetadata.Arn, KeyPolicy, Enabled: false },
      },
      Secret: { Type: 'AWS::SecretsManager::Secret', Properties: { SecretString: 's' } },
      Rotation: {
        Type: 'AWS::SecretsManager::RotationSchedule',
        Properties: { SecretId: { Ref: 'Secret' }, ...rotation },
      },
    }),
  );

  expect((await local.client(KMS).describeKey({ KeyId: KeyMetadata.KeyId })).KeyMetadata.KeyState).toBe('Disabled');
  expect(await local.client(SecretsManager).describeSecret({ SecretId: await idOf('Rotation') })).toMatchObject({
    RotationEnabled: true,
    RotationRules: { AutomaticallyAfterDays: 7 },
  });
});
