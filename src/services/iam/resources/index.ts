import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { accessKeyResource } from './access-key.resource.js';
import { groupAdditionResource, groupResource } from './group.resource.js';
import { oidcProviderResource, samlProviderResource } from './identity-provider.resource.js';
import { identityPolicyResource, policyResource } from './inline-policy.resource.js';
import { instanceProfileResource } from './instance-profile.resource.js';
import { managedPolicyResource } from './managed-policy.resource.js';
import { roleResource } from './role.resource.js';
import { serverCertificateResource } from './server-certificate.resource.js';
import { serviceLinkedRoleResource } from './service-linked-role.resource.js';
import { userResource } from './user.resource.js';
import { virtualMfaDeviceResource } from './virtual-mfa-device.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::IAM::AccessKey': accessKeyResource,
  'AWS::IAM::Group': groupResource,
  'AWS::IAM::GroupPolicy': identityPolicyResource('Group'),
  'AWS::IAM::InstanceProfile': instanceProfileResource,
  'AWS::IAM::ManagedPolicy': managedPolicyResource,
  'AWS::IAM::OIDCProvider': oidcProviderResource,
  'AWS::IAM::Policy': policyResource,
  'AWS::IAM::Role': roleResource,
  'AWS::IAM::RolePolicy': identityPolicyResource('Role'),
  'AWS::IAM::SAMLProvider': samlProviderResource,
  'AWS::IAM::ServerCertificate': serverCertificateResource,
  'AWS::IAM::ServiceLinkedRole': serviceLinkedRoleResource,
  'AWS::IAM::User': userResource,
  'AWS::IAM::UserPolicy': identityPolicyResource('User'),
  'AWS::IAM::UserToGroupAddition': groupAdditionResource,
  'AWS::IAM::VirtualMFADevice': virtualMfaDeviceResource,
};
