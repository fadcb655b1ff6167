import { Injectable } from '@nestjs/common';
import { namedPolicy, type PrincipalPolicies } from '../../../access/index.js';
import { ALLOW_EVERYTHING, TagSet, type Principal, type Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import type { NamedPolicy } from '../../../policy/index.js';
import { IdentityDirectory } from '../identities/identity-directory.js';
import { MembershipService } from '../identities/membership.service.js';
import { AttachmentService } from './attachment.service.js';
import { InlinePolicyService } from './inline-policy.service.js';
import { PolicyDirectory } from './policy-directory.js';

const ROOT_POLICY = namedPolicy('of the root', ALLOW_EVERYTHING);

/** Gathers the policies that bind a caller. */
@Injectable()
export class EffectivePolicies {
  constructor(
    private readonly directory: IdentityDirectory,
    private readonly policyDirectory: PolicyDirectory,
    private readonly attachments: AttachmentService,
    private readonly inlinePolicies: InlinePolicyService,
    private readonly memberships: MembershipService,
  ) {}

  async of({ accountId, userId, session: terms }: Principal, region: string): Promise<PrincipalPolicies> {
    const scope = { accountId, region };
    const uniqueId = terms?.issuerId ?? userId;
    const session = await this.managed(scope, terms?.policyArns ?? []);
    if (uniqueId === accountId) {
      return { identity: [ROOT_POLICY], session, tags: TagSet.EMPTY };
    }
    const owner = await this.directory.findByUniqueId(uniqueId);
    if (!owner) {
      return { identity: [], session, tags: TagSet.EMPTY };
    }
    const holders = [owner, ...(await this.memberships.groupsOf(owner))];
    const identity = (await Promise.all(holders.map((holder) => this.heldBy(scope, holder)))).flat();
    const [boundary] = await this.managed(scope, owner.boundaryArn === null ? [] : [owner.boundaryArn]);
    return { identity, boundary, session, tags: TagSet.parse(owner.tags) };
  }

  private async heldBy(scope: Scope, holder: IamIdentity): Promise<NamedPolicy[]> {
    const inline = await this.inlinePolicies.allOf(holder);
    return [
      ...inline.map(({ name, document }) => namedPolicy(`${name} of ${holder.arn}`, document)),
      ...(await this.managed(scope, await this.attachments.arnsOf(holder))),
    ];
  }

  private async managed(scope: Scope, policyArns: readonly string[]): Promise<NamedPolicy[]> {
    const found = await Promise.all(policyArns.map((policyArn) => this.policyDirectory.find(scope, policyArn)));
    return Promise.all(
      found
        .filter((policy) => policy !== undefined)
        .map(async (policy) => namedPolicy(policy.arn, (await this.policyDirectory.version(policy)).document)),
    );
  }
}
