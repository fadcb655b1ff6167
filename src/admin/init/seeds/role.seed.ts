import Joi from 'joi';
import { globalArn, rootArn } from '../../../conventions/index.js';
import type { InitRole } from '../init-resources.js';
import { textMapOf, textOf } from '../init-values.js';
import { entriesOf, named, tagListOf, valueMap, words, type Seed } from '../seed.js';

const ROLE = 'AWS::IAM::Role';

function trustPolicyOf(trust: string | object): string {
  if (typeof trust !== 'string' || trust.trimStart().startsWith('{')) {
    return textOf(trust);
  }
  const Principal = trust.endsWith('.amazonaws.com') ? { Service: trust } : { AWS: trust };
  return textOf({ Version: '2012-10-17', Statement: [{ Effect: 'Allow', Principal, Action: 'sts:AssumeRole' }] });
}

export const roleSeed: Seed<InitRole> = {
  schema: named.keys({
    trust: Joi.alternatives(words, Joi.object()),
    managedPolicies: entriesOf(words),
    policies: valueMap,
  }),

  async apply({ name: RoleName, trust, managedPolicies = [], policies, tags }, { resources, scope, at }) {
    const role = { RoleName, AssumeRolePolicyDocument: trustPolicyOf(trust ?? rootArn(scope)), Tags: tagListOf(tags) };
    const made = await resources.ensure(ROLE, RoleName, role);
    // One at a time, so that a refusal points at its line.
    const grant = (path: (string | number)[], permission: object): Promise<void> =>
      at(path, () => resources.update(ROLE, made, { ...role, ...permission }, role));
    for (const [position, policy] of managedPolicies.entries()) {
      const arn = policy.startsWith('arn:')
        ? policy
        : globalArn('iam', { ...scope, accountId: 'aws' }, `policy/${policy}`);
      await grant(['managedPolicies', position], { ManagedPolicyArns: [arn] });
    }
    for (const [PolicyName, PolicyDocument] of Object.entries(textMapOf(policies))) {
      await grant(['policies', PolicyName], { Policies: [{ PolicyName, PolicyDocument }] });
    }
  },
};
