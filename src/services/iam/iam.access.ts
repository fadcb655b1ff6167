import { Injectable } from '@nestjs/common';
import {
  keysFrom,
  passedRoles,
  type AccessRules,
  type Finder,
  type PrincipalPolicies,
  type Resource,
} from '../../access/index.js';
import { globalArn, TagSet, type Principal, type RequestContext } from '../../conventions/index.js';
import type { ContextValues } from '../../policy/index.js';
import { PrismaService } from '../../storage/prisma.service.js';
import { IdentityDirectory } from './identities/identity-directory.js';
import type { IdentityKind } from './identities/identity.entity.js';
import { serviceRoleTemplate } from './identities/service-role-templates.js';
import { nameInArn, namingOf } from './naming.js';
import { EffectivePolicies } from './policies/effective-policies.js';
import { PolicyDirectory } from './policies/policy-directory.js';

type Member =
  | `${'User' | 'Group' | 'Role' | 'Policy' | 'InstanceProfile' | 'ServerCertificate' | 'VirtualMFADevice'}Name`
  | `${'Policy' | 'PolicySource' | 'OpenIDConnectProvider' | 'SAMLProvider'}Arn`
  | 'AccessKeyId'
  | 'Arn'
  | 'AWSServiceName'
  | 'CustomSuffix'
  | 'DeletionTaskId'
  | 'Name'
  | `New${'UserName' | 'GroupName' | 'Path'}`
  | 'Path'
  | 'SerialNumber'
  | 'Url';

type Input = Partial<Record<Member, string>>;
type Row = { arn: string; tags: string; boundaryArn?: string | null } | null | undefined;

const KEY_MEMBERS = {
  'iam:AWSServiceName': 'AWSServiceName',
  'iam:PermissionsBoundary': 'PermissionsBoundary',
  'iam:PolicyARN': 'PolicyArn',
};

/** By the word that a family's actions use for a resource, its finder. */
const FINDERS_BY_NOUN = Object.entries({
  InstanceProfile: 'instanceProfile',
  MFADevice: 'mfaDevice',
  OpenIDConnectProvider: 'oidcProvider',
  SAMLProvider: 'samlProvider',
  ServerCertificate: 'serverCertificate',
  User: 'user',
  Group: 'group',
  Role: 'role',
  Policy: 'policy',
});

function resourceOf(row: Row, arnIfAbsent: string, action = ''): Resource {
  if (!row) {
    return { arn: arnIfAbsent };
  }
  // An action that sets a boundary is judged by the new one.
  const keys = /^iam:Put.*Boundary$/.test(action) ? {} : { 'iam:PermissionsBoundary': row.boundaryArn ?? undefined };
  return { arn: row.arn, tags: TagSet.parse(row.tags), keys };
}

const byName = (name: string, { accountId }: RequestContext): { where: { accountId: string; nameKey: string } } => ({
  where: { accountId, nameKey: name.toLowerCase() },
});

@Injectable()
export class IamAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    user: ({ UserName, Path }, context, action) => this.identity('user', UserName, Path, context, action),
    group: ({ GroupName, Path }, context, action) => this.identity('group', GroupName, Path, context, action),
    role: ({ RoleName, Path }, context, action) => this.identity('role', RoleName, Path, context, action),
    renamedUser: ({ UserName = '', NewUserName, NewPath }, context) =>
      this.renamedIdentity('user', UserName, NewUserName, NewPath, context),
    renamedGroup: ({ GroupName = '', NewGroupName, NewPath }, context) =>
      this.renamedIdentity('group', GroupName, NewGroupName, NewPath, context),
    passedRole: async ({ RoleName }, context, action) =>
      passedRoles([(await this.identity('role', RoleName, '/', context, action)).arn], 'ec2'),
    serviceRole: (input, context) => ({ arn: globalArn('iam', context, `role/${serviceRolePath(input)}`) }),
    keyOwner: ({ AccessKeyId }, context) => this.keyOwner(AccessKeyId, context),
    identityAtArn: ({ Arn = '*' }) => ({ arn: Arn }),
    policySource: ({ PolicySourceArn = '*' }) => ({ arn: PolicySourceArn }),
    policy: async ({ PolicyArn, PolicyName = '', Path }, context) =>
      PolicyArn === undefined
        ? { arn: namingOf(context, 'policy', PolicyName, Path).arn }
        : resourceOf(await this.policies.find(context, PolicyArn), PolicyArn),
    instanceProfile: async ({ InstanceProfileName: name = '', Path }, context) =>
      resourceOf(
        await this.prisma.iamInstanceProfile.findFirst(byName(name, context)),
        namingOf(context, 'instance-profile', name, Path).arn,
      ),
    serverCertificate: async ({ ServerCertificateName: name = '', Path }, context) =>
      resourceOf(
        await this.prisma.iamServerCertificate.findFirst(byName(name, context)),
        namingOf(context, 'server-certificate', name, Path).arn,
      ),
    mfaDevice: ({ SerialNumber, VirtualMFADeviceName = '', Path = '/' }, context) => ({
      arn: SerialNumber ?? globalArn('iam', context, `mfa${Path}${VirtualMFADeviceName}`),
    }),
    oidcProvider: ({ OpenIDConnectProviderArn, Url = '' }, context) => ({
      arn: OpenIDConnectProviderArn ?? globalArn('iam', context, `oidc-provider/${Url.replace(/^https:\/\//, '')}`),
    }),
    samlProvider: ({ SAMLProviderArn, Name = '' }, context) => ({
      arn: SAMLProviderArn ?? globalArn('iam', context, `saml-provider/${Name}`),
    }),
    // For a family such as TagUser, TagRole and TagPolicy.
    named: (input, context, action) => {
      const [, finder = ''] = FINDERS_BY_NOUN.find(([noun]) => context.action.includes(noun)) ?? [];
      return this.finders[finder]?.(input, context, action) ?? { arn: '*' };
    },
  };

  constructor(
    private readonly identities: IdentityDirectory,
    private readonly policies: PolicyDirectory,
    private readonly effective: EffectivePolicies,
    private readonly prisma: PrismaService,
  ) {}

  keysOf(input: Input): ContextValues {
    return keysFrom(input, KEY_MEMBERS);
  }

  policiesOf(principal: Principal, { region }: RequestContext): Promise<PrincipalPolicies> {
    return this.effective.of(principal, region);
  }

  /** Without a name, an action is about its caller. */
  private async identity(
    kind: IdentityKind,
    name: string | undefined,
    path: string | undefined,
    context: RequestContext,
    action: string,
  ): Promise<Resource> {
    const { principal } = context;
    if (name === undefined && principal.kind !== 'user') {
      return { arn: principal.arn };
    }
    const wanted = name ?? nameInArn(principal.arn);
    const row = await this.identities.find(context, kind, wanted);
    return resourceOf(row, namingOf(context, kind, wanted, path).arn, action);
  }

  /** A change of name or path needs leave on the new ARN too. */
  private async renamedIdentity(
    kind: IdentityKind,
    name: string,
    newName: string | undefined,
    newPath: string | undefined,
    context: RequestContext,
  ): Promise<Resource> {
    const row = await this.identities.find(context, kind, name);
    return { ...resourceOf(row, '*'), arn: namingOf(context, kind, newName ?? name, newPath ?? row?.path).arn };
  }

  private async keyOwner(credentialId: string | undefined, { accountId }: RequestContext): Promise<Resource> {
    const where = { accountId, credentials: { some: { credentialId } } };
    return resourceOf(await this.prisma.iamIdentity.findFirst({ where }), '*');
  }
}

/** The id of a deletion task is `task/`, the role's path and name, and a UUID. */
function serviceRolePath({ AWSServiceName = '', CustomSuffix, DeletionTaskId }: Input): string {
  const name = `AWSServiceRoleFor${serviceRoleTemplate(AWSServiceName)?.name ?? ''}`;
  const path = `aws-service-role/${AWSServiceName}/${[name, CustomSuffix].filter(Boolean).join('_')}`;
  return DeletionTaskId?.split('/').slice(1, -1).join('/') ?? path;
}
