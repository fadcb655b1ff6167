import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, string, type Document } from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { callOn, GONE, holders, identitiesOf, type Holders, type Identity, type IdentityKind } from './identity.js';

interface InlinePolicy {
  PolicyName: string;
  PolicyDocument: Document;
}

type Placement = Identity & { PolicyName: string };
type OfOneIdentity = InlinePolicy & Partial<Record<`${IdentityKind}Name`, string>>;

const policy = Joi.object({ PolicyName: string.required(), PolicyDocument: document.required() });

const onIdentities = {
  attach: (target: Placement, { PolicyName, PolicyDocument }: InlinePolicy, call: Call) =>
    callOn(target, call)('Put%Policy', { PolicyName, PolicyDocument }),
  detach: (target: Placement, call: Call) =>
    callOn(target, call)('Delete%Policy', { PolicyName: target.PolicyName }, GONE),
};

export const policyResource = attachment<InlinePolicy & Holders, Placement>({
  ...onIdentities,
  schema: policy.keys(holders).or(...Object.keys(holders)),
  targetsOf: (properties) =>
    identitiesOf(properties).map((identity) => ({ ...identity, PolicyName: properties.PolicyName })),
});

export function identityPolicyResource(kind: IdentityKind): ResourceDefinition<OfOneIdentity> {
  const nameOf = (properties: OfOneIdentity): string => properties[`${kind}Name`] ?? '';
  return attachment<OfOneIdentity, Placement>({
    ...onIdentities,
    schema: policy.keys({ [`${kind}Name`]: string.required() }),
    replacedBy: ['PolicyName', `${kind}Name`],
    physicalId: (properties) => `${properties.PolicyName}|${nameOf(properties)}`,
    targetsOf: (properties) => [{ kind, name: nameOf(properties), PolicyName: properties.PolicyName }],
  });
}
