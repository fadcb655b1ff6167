import type { PolicyIdentifier } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { TagSet, type Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import type { ContextValues } from '../../../policy/index.js';
import { kindOf } from '../identities/identity.entity.js';
import { MembershipService } from '../identities/membership.service.js';
import { AttachmentService } from '../policies/attachment.service.js';
import { InlinePolicyService } from '../policies/inline-policy.service.js';
import { isAwsManaged } from '../policies/managed-policy.entity.js';
import { PolicyDirectory } from '../policies/policy-directory.js';
import type { SimulationSubject } from './simulate.js';
import { isExcluded, storedPolicy, type SimulatedPolicy } from './simulated-policy.js';

/** Gathers what the simulator must know about a user, a group or a role. */
@Injectable()
export class SimulationService {
  constructor(
    private readonly policyDirectory: PolicyDirectory,
    private readonly attachments: AttachmentService,
    private readonly inlinePolicies: InlinePolicyService,
    private readonly memberships: MembershipService,
  ) {}

  async subjectFor(
    scope: Scope,
    identity: IamIdentity,
    exclusions: PolicyIdentifier[] = [],
  ): Promise<SimulationSubject> {
    const holders = [identity, ...(await this.memberships.groupsOf(identity))];
    const policies = (await Promise.all(holders.map((holder) => this.policiesOf(scope, holder)))).flat();
    const ignoresBoundary = exclusions.some(({ PolicyType }) => PolicyType === 'permission-boundary');
    const boundaryArn = ignoresBoundary ? null : identity.boundaryArn;
    return {
      identity: policies.filter((policy) => !isExcluded(policy, exclusions)),
      boundary: boundaryArn === null ? undefined : (await this.managed(scope, boundaryArn))[0],
      principal: { kind: 'user', accountId: identity.accountId, arn: identity.arn },
      context: contextOf(identity),
    };
  }

  private async policiesOf(scope: Scope, holder: IamIdentity): Promise<SimulatedPolicy[]> {
    const inline = (await this.inlinePolicies.allOf(holder)).map(({ name, document }) => ({
      ...storedPolicy(`${holder.kind}_${holder.name}_${name}`, kindOf(holder), document),
      inline: { kind: holder.kind, owner: holder.name, name },
    }));
    const attached = await Promise.all(
      (await this.attachments.arnsOf(holder)).map((policyArn) => this.managed(scope, policyArn)),
    );
    return [...inline, ...attached.flat()];
  }

  /** None if AWS has withdrawn the policy since it was attached. */
  private async managed(scope: Scope, policyArn: string): Promise<SimulatedPolicy[]> {
    const policy = await this.policyDirectory.find(scope, policyArn);
    if (!policy) {
      return [];
    }
    const { document } = await this.policyDirectory.version(policy);
    return [
      {
        ...storedPolicy(policy.name, isAwsManaged(policy) ? 'aws-managed' : 'user-managed', document),
        arn: policy.arn,
      },
    ];
  }
}

function contextOf(identity: IamIdentity): ContextValues {
  const principalTags = TagSet.parse(identity.tags).list.map(
    ({ Key, Value }) => [`aws:PrincipalTag/${Key}`, Value] as const,
  );
  return {
    'aws:PrincipalAccount': identity.accountId,
    'aws:PrincipalArn': identity.arn,
    ...(identity.kind === 'user' && { 'aws:username': identity.name, 'aws:userid': identity.uniqueId }),
    ...Object.fromEntries(principalTags),
  };
}
