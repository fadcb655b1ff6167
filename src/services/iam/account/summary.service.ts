import type { SummaryKeyType } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { CredentialKind } from '../credentials/credential.entity.js';
import { QUOTAS } from '../iam.quotas.js';
import { IDENTITY_KINDS, type IdentityKind } from '../identities/identity.entity.js';
import { AccountService } from './account.service.js';

const SUMMARY_QUOTAS = {
  AccessKeysPerUserQuota: QUOTAS.AccessKeysPerUser,
  AssumeRolePolicySizeQuota: QUOTAS.ACLSizePerRole,
  AttachedPoliciesPerGroupQuota: QUOTAS.PoliciesPerGroup,
  AttachedPoliciesPerRoleQuota: QUOTAS.PoliciesPerRole,
  AttachedPoliciesPerUserQuota: QUOTAS.PoliciesPerUser,
  GroupPolicySizeQuota: IDENTITY_KINDS.group.inlinePolicySize,
  GroupsPerUserQuota: QUOTAS.GroupsPerUser,
  GroupsQuota: QUOTAS.GroupsPerAccount,
  InstanceProfilesQuota: QUOTAS.InstanceProfilesPerAccount,
  PoliciesQuota: QUOTAS.PoliciesPerAccount,
  PolicySizeQuota: QUOTAS.PolicySize,
  PolicyVersionsInUseQuota: 10_000,
  RolePolicySizeQuota: IDENTITY_KINDS.role.inlinePolicySize,
  RolesQuota: QUOTAS.RolesPerAccount,
  ServerCertificatesQuota: QUOTAS.ServerCertificatesPerAccount,
  SigningCertificatesPerUserQuota: QUOTAS.CertificatesPerUser,
  UserPolicySizeQuota: IDENTITY_KINDS.user.inlinePolicySize,
  UsersQuota: QUOTAS.UsersPerAccount,
  VersionsPerPolicyQuota: QUOTAS.VersionsPerPolicy,
};

@Injectable()
export class SummaryService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly accounts: AccountService,
  ) {}

  async summarise({ accountId }: Scope): Promise<Record<SummaryKeyType, number>> {
    const { prisma } = this;
    const inAccount = { where: { accountId } };
    const root = { accountId, kind: 'root' };
    const identities = (kind: IdentityKind): Promise<number> =>
      prisma.iamIdentity.count({ where: { accountId, kind } });
    const rootHas = async (kind: CredentialKind): Promise<number> =>
      Math.min(1, await prisma.iamCredential.count({ where: { owner: root, kind } }));
    return {
      ...SUMMARY_QUOTAS,
      AccountAccessKeysPresent: await rootHas('accessKey'),
      AccountMFAEnabled: Math.min(1, await prisma.iamMfaDevice.count({ where: { userUniqueId: accountId } })),
      AccountPasswordPresent: await prisma.iamLoginProfile.count({ where: { owner: root } }),
      AccountSigningCertificatesPresent: await rootHas('signingCertificate'),
      GlobalEndpointTokenVersion: (await this.accounts.settings({ accountId })).tokenVersion ?? 1,
      Groups: await identities('group'),
      InstanceProfiles: await prisma.iamInstanceProfile.count(inAccount),
      MFADevices: await prisma.iamMfaDevice.count(inAccount),
      MFADevicesInUse: await prisma.iamMfaDevice.count({ where: { accountId, userUniqueId: { not: null } } }),
      Policies: await prisma.iamPolicy.count(inAccount),
      PolicyVersionsInUse: await prisma.iamAttachment.count({ where: { owner: { accountId } } }),
      Providers: (await prisma.iamOidcProvider.count(inAccount)) + (await prisma.iamSamlProvider.count(inAccount)),
      Roles: await identities('role'),
      ServerCertificates: await prisma.iamServerCertificate.count(inAccount),
      Users: await identities('user'),
    };
  }
}
