import { matchesWildcard } from '../../../policy/index.js';
import type { JsonObject } from '../template/json.js';
import { autoDeleteObjectsProvider } from './cdk/auto-delete-objects.provider.js';
import { bucketNotificationsProvider } from './cdk/bucket-notifications.provider.js';
import { metadataProvider } from './cdk/metadata.provider.js';
import { stackProvider } from './cloudformation/stack.provider.js';
import { waitConditionHandleProvider } from './cloudformation/wait-condition-handle.provider.js';
import { globalTableProvider } from './dynamodb/global-table.provider.js';
import { tableProvider } from './dynamodb/table.provider.js';
import { accessKeyProvider } from './iam/access-key.provider.js';
import { groupAdditionProvider, groupProvider } from './iam/group.provider.js';
import { oidcProvider, samlProvider } from './iam/identity-provider.provider.js';
import { identityPolicyProvider, policyProvider } from './iam/inline-policy.provider.js';
import { instanceProfileProvider } from './iam/instance-profile.provider.js';
import { managedPolicyProvider } from './iam/managed-policy.provider.js';
import { roleProvider } from './iam/role.provider.js';
import { serverCertificateProvider } from './iam/server-certificate.provider.js';
import { serviceLinkedRoleProvider } from './iam/service-linked-role.provider.js';
import { userProvider } from './iam/user.provider.js';
import { virtualMfaDeviceProvider } from './iam/virtual-mfa-device.provider.js';
import { aliasProvider } from './kms/alias.provider.js';
import { keyProvider, replicaKeyProvider } from './kms/key.provider.js';
import type { ResourceProvider } from './provider.js';
import { bucketPolicyProvider } from './s3/bucket-policy.provider.js';
import { bucketProvider } from './s3/bucket.provider.js';
import { secretPolicyProvider } from './secretsmanager/resource-policy.provider.js';
import { rotationScheduleProvider } from './secretsmanager/rotation-schedule.provider.js';
import { secretProvider } from './secretsmanager/secret.provider.js';
import { subscriptionProvider } from './sns/subscription.provider.js';
import { topicInlinePolicyProvider, topicPolicyProvider } from './sns/topic-policy.provider.js';
import { topicProvider } from './sns/topic.provider.js';
import { queueInlinePolicyProvider, queuePolicyProvider } from './sqs/queue-policy.provider.js';
import { queueProvider } from './sqs/queue.provider.js';
import { parameterProvider } from './ssm/parameter.provider.js';

export const PROVIDERS = new Map<string, ResourceProvider<object>>([
  ['AWS::CDK::Metadata', metadataProvider],
  ['AWS::CloudFormation::Stack', stackProvider],
  ['AWS::CloudFormation::WaitConditionHandle', waitConditionHandleProvider],
  ['AWS::DynamoDB::GlobalTable', globalTableProvider],
  ['AWS::DynamoDB::Table', tableProvider],
  ['AWS::IAM::AccessKey', accessKeyProvider],
  ['AWS::IAM::Group', groupProvider],
  ['AWS::IAM::GroupPolicy', identityPolicyProvider('Group')],
  ['AWS::IAM::InstanceProfile', instanceProfileProvider],
  ['AWS::IAM::ManagedPolicy', managedPolicyProvider],
  ['AWS::IAM::OIDCProvider', oidcProvider],
  ['AWS::IAM::Policy', policyProvider],
  ['AWS::IAM::Role', roleProvider],
  ['AWS::IAM::RolePolicy', identityPolicyProvider('Role')],
  ['AWS::IAM::SAMLProvider', samlProvider],
  ['AWS::IAM::ServerCertificate', serverCertificateProvider],
  ['AWS::IAM::ServiceLinkedRole', serviceLinkedRoleProvider],
  ['AWS::IAM::User', userProvider],
  ['AWS::IAM::UserPolicy', identityPolicyProvider('User')],
  ['AWS::IAM::UserToGroupAddition', groupAdditionProvider],
  ['AWS::IAM::VirtualMFADevice', virtualMfaDeviceProvider],
  ['AWS::KMS::Alias', aliasProvider],
  ['AWS::KMS::Key', keyProvider],
  ['AWS::KMS::ReplicaKey', replicaKeyProvider],
  ['AWS::S3::Bucket', bucketProvider],
  ['AWS::S3::BucketPolicy', bucketPolicyProvider],
  ['AWS::SecretsManager::ResourcePolicy', secretPolicyProvider],
  ['AWS::SecretsManager::RotationSchedule', rotationScheduleProvider],
  ['AWS::SecretsManager::Secret', secretProvider],
  ['AWS::SNS::Subscription', subscriptionProvider],
  ['AWS::SNS::Topic', topicProvider],
  ['AWS::SNS::TopicInlinePolicy', topicInlinePolicyProvider],
  ['AWS::SNS::TopicPolicy', topicPolicyProvider],
  ['AWS::SQS::Queue', queueProvider],
  ['AWS::SQS::QueueInlinePolicy', queueInlinePolicyProvider],
  ['AWS::SQS::QueuePolicy', queuePolicyProvider],
  ['AWS::SSM::Parameter', parameterProvider],
  ['Custom::S3AutoDeleteObjects', autoDeleteObjectsProvider],
  ['Custom::S3BucketNotifications', bucketNotificationsProvider],
]);

/** Of a type without a provider nothing is known, so any attribute passes. */
export function hasAttribute(type: string, attribute: string): boolean {
  return PROVIDERS.get(type)?.attributes.some((pattern) => matchesWildcard(pattern, attribute)) ?? true;
}

export function mayChangeInPlace(type: string, attribute: string): boolean {
  return PROVIDERS.get(type)?.changingAttributes?.some((pattern) => matchesWildcard(pattern, attribute)) ?? false;
}

/** For a `property` that differs between `after` and `before`. */
export function requiresReplacement(type: string, property: string, after: JsonObject, before: JsonObject): boolean {
  const { replacedBy = [], replacedWhen = {} } = PROVIDERS.get(type) ?? {};
  const isReplaced = Object.hasOwn(replacedWhen, property) ? replacedWhen[property] : undefined;
  return replacedBy.includes(property) || (isReplaced?.(after, before) ?? false);
}
