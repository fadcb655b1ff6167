import type { Group, PermissionsBoundaryAttachmentType, Role, User } from '@aws-sdk/client-iam';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import * as errors from '../iam.errors.js';
import { tagsIfAny } from '../naming.js';
import { encodeDocument } from '../policies/policy-document.js';

export type IdentityKind = 'user' | 'group' | 'role';

/** What tells users, groups and roles apart where IAM otherwise treats them alike. */
export const IDENTITY_KINDS = {
  user: { noun: 'User', inlinePolicySize: 2048 },
  group: { noun: 'Group', inlinePolicySize: 5120 },
  role: { noun: 'Role', inlinePolicySize: 10_240 },
} as const;

export const SERVICE_ROLE_PATH = '/aws-service-role/';

export function isIdentityKind(type: string): type is IdentityKind {
  return Object.hasOwn(IDENTITY_KINDS, type);
}

export function kindOf(identity: IamIdentity): IdentityKind {
  return identity.kind as IdentityKind;
}

export function isServiceLinked({ kind, path }: IamIdentity): boolean {
  return kind === 'role' && path.startsWith(SERVICE_ROLE_PATH);
}

export function assertModifiable(identity: IamIdentity): void {
  if (isServiceLinked(identity)) {
    throw errors.protectedRole(identity.name);
  }
}

/** The root has none. */
export function userNameOf({ kind, name }: IamIdentity): string | undefined {
  return kind === 'root' ? undefined : name;
}

function boundaryAndTags(identity: IamIdentity): Pick<User, 'PermissionsBoundary' | 'Tags'> {
  const { boundaryArn } = identity;
  // The SDK's type has another word for it than the one that AWS sends.
  const PermissionsBoundaryType = 'Policy' as PermissionsBoundaryAttachmentType;
  return {
    PermissionsBoundary:
      boundaryArn === null ? undefined : { PermissionsBoundaryType, PermissionsBoundaryArn: boundaryArn },
    Tags: tagsIfAny(identity),
  };
}

/** As in a list, which leaves out boundary and tags. */
export function summariseUser(user: IamIdentity): User {
  const Path = user.kind === 'root' ? undefined : user.path;
  return { Path, UserName: userNameOf(user), UserId: user.uniqueId, Arn: user.arn, CreateDate: user.createdAt };
}

export function describeUser(user: IamIdentity): User {
  return { ...summariseUser(user), ...boundaryAndTags(user) };
}

export function describeGroup(group: IamIdentity): Group {
  return {
    Path: group.path,
    GroupName: group.name,
    GroupId: group.uniqueId,
    Arn: group.arn,
    CreateDate: group.createdAt,
  };
}

/** As in an instance profile. */
export function identifyRole(role: IamIdentity): Role {
  return {
    Path: role.path,
    RoleName: role.name,
    RoleId: role.uniqueId,
    Arn: role.arn,
    CreateDate: role.createdAt,
    AssumeRolePolicyDocument: encodeDocument(role.trustPolicy ?? ''),
  };
}

/** As in the answer to its creation. */
export function describeNewRole(role: IamIdentity): Role {
  return { ...identifyRole(role), Description: role.description ?? undefined, ...boundaryAndTags(role) };
}

/** As in a list, which leaves out boundary, tags and last use. */
export function summariseRole(role: IamIdentity): Role {
  return {
    ...identifyRole(role),
    Description: role.description ?? undefined,
    MaxSessionDuration: role.maxSessionSeconds ?? undefined,
  };
}

export function describeRole(role: IamIdentity): Role {
  const RoleLastUsed = { LastUsedDate: role.lastUsedAt ?? undefined, Region: role.lastUsedRegion ?? undefined };
  return { ...summariseRole(role), ...boundaryAndTags(role), RoleLastUsed };
}
