import type {
  AttachedPolicy,
  GetAccountAuthorizationDetailsRequest,
  GetAccountAuthorizationDetailsResponse,
  GroupDetail,
  ManagedPolicyDetail,
  PolicyDetail,
  RoleDetail,
  UserDetail,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { listAll } from '../iam.paging.js';
import { QUOTAS } from '../iam.quotas.js';
import {
  describeGroup,
  describeRole,
  describeUser,
  IDENTITY_KINDS,
  type IdentityKind,
} from '../identities/identity.entity.js';
import { InstanceProfileService } from '../identities/instance-profile.service.js';
import { MembershipService } from '../identities/membership.service.js';
import { tagsIfAny } from '../naming.js';
import { AttachmentService, describeAttachment } from '../policies/attachment.service.js';
import { InlinePolicyService } from '../policies/inline-policy.service.js';
import {
  describeVersion,
  isAwsManaged,
  summarisePolicy,
  type ManagedPolicy,
  type PolicyUsage,
} from '../policies/managed-policy.entity.js';
import { PolicyDirectory, policyKey } from '../policies/policy-directory.js';
import { encodeDocument } from '../policies/policy-document.js';

@Injectable()
export class AuthorizationDetailsService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly policyDirectory: PolicyDirectory,
    private readonly attachments: AttachmentService,
    private readonly inlinePolicies: InlinePolicyService,
    private readonly memberships: MembershipService,
    private readonly profiles: InstanceProfileService,
  ) {}

  async page(
    scope: Scope,
    request: GetAccountAuthorizationDetailsRequest,
  ): Promise<GetAccountAuthorizationDetailsResponse> {
    const { Filter = [] } = request;
    const wants = (type: string): boolean => Filter.length === 0 || Filter.some((wanted) => wanted === type);
    const kinds = Object.entries(IDENTITY_KINDS).flatMap(([kind, { noun }]) => (wants(noun) ? kind : []));
    const identities = await this.prisma.iamIdentity.findMany({
      where: { accountId: scope.accountId, kind: { in: kinds } },
    });
    const usage = await this.policyDirectory.usage(scope);
    // Of AWS's policies, only those that the account uses.
    const policies = (await this.policyDirectory.all(scope, wants('AWSManagedPolicy') ? 'All' : 'Local')).filter(
      (policy) => (isAwsManaged(policy) ? usage.has(policy.arn) : wants('LocalManagedPolicy')),
    );
    const [entries, continuation] = await listAll(request, [...identities, ...policies], (entry) =>
      'kind' in entry ? `${entry.kind} ${entry.nameKey}` : `~${policyKey(entry)}`,
    );

    const ofKind = (kind: IdentityKind): IamIdentity[] =>
      entries.filter((entry) => 'kind' in entry).filter((entry) => entry.kind === kind);
    const listedPolicies = entries.filter((entry) => 'defaultVersion' in entry);
    return {
      UserDetailList: await Promise.all(ofKind('user').map((user) => this.userDetail(user))),
      GroupDetailList: await Promise.all(ofKind('group').map((group) => this.groupDetail(group))),
      RoleDetailList: await Promise.all(ofKind('role').map((role) => this.roleDetail(scope, role))),
      Policies: await Promise.all(listedPolicies.map((policy) => this.policyDetail(policy, usage.get(policy.arn)))),
      ...continuation,
    };
  }

  private async userDetail(user: IamIdentity): Promise<UserDetail> {
    const [UserPolicyList, AttachedManagedPolicies] = await this.policiesOf(user);
    const GroupList = (await this.memberships.groupsOf(user)).map(({ name }) => name);
    return { ...describeUser(user), Tags: tagsIfAny(user) ?? [], UserPolicyList, AttachedManagedPolicies, GroupList };
  }

  private async groupDetail(group: IamIdentity): Promise<GroupDetail> {
    const [GroupPolicyList, AttachedManagedPolicies] = await this.policiesOf(group);
    return { ...describeGroup(group), GroupPolicyList, AttachedManagedPolicies };
  }

  private async roleDetail(scope: Scope, role: IamIdentity): Promise<RoleDetail> {
    const [RolePolicyList, AttachedManagedPolicies] = await this.policiesOf(role);
    const [InstanceProfileList] = await this.profiles.list(
      scope,
      { MaxItems: QUOTAS.InstanceProfilesPerAccount },
      role,
    );
    return {
      ...describeRole(role),
      Tags: tagsIfAny(role) ?? [],
      RolePolicyList,
      AttachedManagedPolicies,
      InstanceProfileList,
    };
  }

  private async policyDetail(policy: ManagedPolicy, usage: PolicyUsage | undefined): Promise<ManagedPolicyDetail> {
    const PolicyVersionList = (await this.policyDirectory.versionsOf(policy)).map((version) =>
      describeVersion(policy, version),
    );
    return { ...summarisePolicy(policy, usage), Description: policy.description ?? undefined, PolicyVersionList };
  }

  private async policiesOf(identity: IamIdentity): Promise<[inline: PolicyDetail[], attached: AttachedPolicy[]]> {
    const inline = await this.inlinePolicies.allOf(identity);
    return [
      inline.map(({ name, document }) => ({ PolicyName: name, PolicyDocument: encodeDocument(document) })),
      (await this.attachments.arnsOf(identity)).map(describeAttachment),
    ];
  }
}
