import { memberOf } from '../../../conventions/json.js';
import { insufficientCapabilities, listed } from '../cloudformation.errors.js';
import type { Template } from './template.js';

/** The types that need acknowledging, with the property that gives them a name of the user's choice. */
const IAM_TYPES = new Map<string, string | undefined>([
  ['AWS::IAM::AccessKey', undefined],
  ['AWS::IAM::Group', 'GroupName'],
  ['AWS::IAM::GroupPolicy', undefined],
  ['AWS::IAM::InstanceProfile', 'InstanceProfileName'],
  ['AWS::IAM::ManagedPolicy', 'ManagedPolicyName'],
  ['AWS::IAM::Policy', undefined],
  ['AWS::IAM::Role', 'RoleName'],
  ['AWS::IAM::RolePolicy', undefined],
  ['AWS::IAM::User', 'UserName'],
  ['AWS::IAM::UserPolicy', undefined],
  ['AWS::IAM::UserToGroupAddition', undefined],
]);

export interface IamRequirement {
  Capabilities: ['CAPABILITY_IAM' | 'CAPABILITY_NAMED_IAM'];
  CapabilitiesReason: string;
}

export function iamRequirementOf({ resources }: Template): IamRequirement | undefined {
  const all = [...resources.values()].filter(({ type }) => IAM_TYPES.has(type));
  const named = all.filter(({ type, properties }) => memberOf(properties, IAM_TYPES.get(type) ?? '') !== undefined);
  if (all.length === 0) {
    return undefined;
  }
  const types = new Set((named.length > 0 ? named : all).map(({ type }) => type));
  return {
    Capabilities: [named.length > 0 ? 'CAPABILITY_NAMED_IAM' : 'CAPABILITY_IAM'],
    CapabilitiesReason: `The following resource(s) require capabilities: ${listed(types)}`,
  };
}

export function assertIamAcknowledged(template: Template, given: string[]): void {
  const required = iamRequirementOf(template)?.Capabilities;
  if (required && !given.includes(required[0]) && !given.includes('CAPABILITY_NAMED_IAM')) {
    throw insufficientCapabilities(required);
  }
}
