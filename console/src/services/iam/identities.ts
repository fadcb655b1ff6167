import {
  DeleteConflictException,
  NoSuchEntityException,
  type AttachedPolicy,
  type IAM,
  type Role,
  type Tag,
  type User,
} from '@aws-sdk/client-iam';
import { toJson } from '../../json';

export const STARTER_POLICY = toJson({
  Version: '2012-10-17',
  Statement: [{ Effect: 'Allow', Action: ['s3:GetObject'], Resource: '*' }],
});

/** IAM sends documents percent-encoded. */
export const documentOf = (encoded = ''): string => decodeURIComponent(encoded);

export interface Identity {
  kind: 'user' | 'group' | 'role';
  name: string;
  describe: () => Promise<Partial<User & Role> | undefined>;
  delete: () => Promise<unknown>;
  attached: () => Promise<{ AttachedPolicies?: AttachedPolicy[] }>;
  attach: (PolicyArn: string) => Promise<unknown>;
  detach: (PolicyArn: string) => Promise<unknown>;
  inline: () => Promise<{ PolicyNames: string[] | undefined }>;
  getInline: (PolicyName: string) => Promise<{ PolicyDocument: string | undefined }>;
  putInline: (PolicyName: string, PolicyDocument: string) => Promise<unknown>;
  deleteInline: (PolicyName: string) => Promise<unknown>;
  /** Groups have none. */
  tags?: { set: (tag: Tag) => Promise<unknown>; remove: (key: string) => Promise<unknown> };
}

const ALL = { MaxItems: 1000 };

/** Those that the console cannot make or show. */
async function removeRareCredentials(iam: IAM, UserName: string): Promise<void> {
  const user = { UserName };
  for (const { CertificateId } of (await iam.listSigningCertificates(user)).Certificates ?? []) {
    await iam.deleteSigningCertificate({ UserName, CertificateId });
  }
  for (const { SSHPublicKeyId } of (await iam.listSSHPublicKeys(user)).SSHPublicKeys ?? []) {
    await iam.deleteSSHPublicKey({ UserName, SSHPublicKeyId });
  }
  const { ServiceSpecificCredentials = [] } = await iam.listServiceSpecificCredentials(user);
  for (const { ServiceSpecificCredentialId } of ServiceSpecificCredentials) {
    await iam.deleteServiceSpecificCredential({ UserName, ServiceSpecificCredentialId });
  }
  for (const { SerialNumber } of (await iam.listMFADevices(user)).MFADevices ?? []) {
    await iam.deactivateMFADevice({ UserName, SerialNumber });
  }
  await iam.deleteLoginProfile(user).catch((error: unknown) => {
    if (!(error instanceof NoSuchEntityException)) {
      throw error;
    }
  });
}

export const userNamed = (iam: IAM, UserName: string): Identity => ({
  kind: 'user',
  name: UserName,
  describe: async () => (await iam.getUser({ UserName })).User,
  async delete() {
    for (const { AccessKeyId } of (await iam.listAccessKeys({ UserName })).AccessKeyMetadata ?? []) {
      await iam.deleteAccessKey({ UserName, AccessKeyId });
    }
    for (const { GroupName } of (await iam.listGroupsForUser({ UserName })).Groups ?? []) {
      await iam.removeUserFromGroup({ UserName, GroupName });
    }
    await iam.deleteUser({ UserName }).catch(async (error: unknown) => {
      if (!(error instanceof DeleteConflictException)) {
        throw error;
      }
      await removeRareCredentials(iam, UserName);
      await iam.deleteUser({ UserName });
    });
  },
  attached: () => iam.listAttachedUserPolicies({ UserName }),
  attach: (PolicyArn) => iam.attachUserPolicy({ UserName, PolicyArn }),
  detach: (PolicyArn) => iam.detachUserPolicy({ UserName, PolicyArn }),
  inline: () => iam.listUserPolicies({ UserName, ...ALL }),
  getInline: (PolicyName) => iam.getUserPolicy({ UserName, PolicyName }),
  putInline: (PolicyName, PolicyDocument) => iam.putUserPolicy({ UserName, PolicyName, PolicyDocument }),
  deleteInline: (PolicyName) => iam.deleteUserPolicy({ UserName, PolicyName }),
  tags: {
    set: (tag) => iam.tagUser({ UserName, Tags: [tag] }),
    remove: (key) => iam.untagUser({ UserName, TagKeys: [key] }),
  },
});

export const groupNamed = (iam: IAM, GroupName: string): Identity => ({
  kind: 'group',
  name: GroupName,
  describe: async () => (await iam.getGroup({ GroupName })).Group,
  async delete() {
    for (const { UserName } of (await iam.getGroup({ GroupName, ...ALL })).Users ?? []) {
      await iam.removeUserFromGroup({ UserName, GroupName });
    }
    await iam.deleteGroup({ GroupName });
  },
  attached: () => iam.listAttachedGroupPolicies({ GroupName }),
  attach: (PolicyArn) => iam.attachGroupPolicy({ GroupName, PolicyArn }),
  detach: (PolicyArn) => iam.detachGroupPolicy({ GroupName, PolicyArn }),
  inline: () => iam.listGroupPolicies({ GroupName, ...ALL }),
  getInline: (PolicyName) => iam.getGroupPolicy({ GroupName, PolicyName }),
  putInline: (PolicyName, PolicyDocument) => iam.putGroupPolicy({ GroupName, PolicyName, PolicyDocument }),
  deleteInline: (PolicyName) => iam.deleteGroupPolicy({ GroupName, PolicyName }),
});

export const roleNamed = (iam: IAM, RoleName: string): Identity => ({
  kind: 'role',
  name: RoleName,
  describe: async () => (await iam.getRole({ RoleName })).Role,
  async delete() {
    for (const { InstanceProfileName } of (await iam.listInstanceProfilesForRole({ RoleName })).InstanceProfiles ??
      []) {
      await iam.removeRoleFromInstanceProfile({ RoleName, InstanceProfileName });
    }
    await iam.deleteRole({ RoleName });
  },
  attached: () => iam.listAttachedRolePolicies({ RoleName }),
  attach: (PolicyArn) => iam.attachRolePolicy({ RoleName, PolicyArn }),
  detach: (PolicyArn) => iam.detachRolePolicy({ RoleName, PolicyArn }),
  inline: () => iam.listRolePolicies({ RoleName, ...ALL }),
  getInline: (PolicyName) => iam.getRolePolicy({ RoleName, PolicyName }),
  putInline: (PolicyName, PolicyDocument) => iam.putRolePolicy({ RoleName, PolicyName, PolicyDocument }),
  deleteInline: (PolicyName) => iam.deleteRolePolicy({ RoleName, PolicyName }),
  tags: {
    set: (tag) => iam.tagRole({ RoleName, Tags: [tag] }),
    remove: (key) => iam.untagRole({ RoleName, TagKeys: [key] }),
  },
});

/** IAM deletes only an identity that holds nothing. */
export async function deleteWithPolicies(identity: Identity): Promise<void> {
  for (const { PolicyArn = '' } of (await identity.attached()).AttachedPolicies ?? []) {
    await identity.detach(PolicyArn);
  }
  for (const name of (await identity.inline()).PolicyNames ?? []) {
    await identity.deleteInline(name);
  }
  await identity.delete();
}
