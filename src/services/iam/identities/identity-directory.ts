import { Injectable } from '@nestjs/common';
import { parseIamArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamIdentity, Prisma } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listByName, type Listing, type PathPaging } from '../iam.paging.js';
import { namingOf } from '../naming.js';
import { assertModifiable, IDENTITY_KINDS, isIdentityKind, type IdentityKind } from './identity.entity.js';
import { RootService } from './root.service.js';

export type IdentityNames = Partial<Record<'UserName' | 'GroupName' | 'RoleName', string>>;

/** Finds users, groups and roles. */
@Injectable()
export class IdentityDirectory {
  constructor(
    private readonly prisma: PrismaService,
    private readonly roots: RootService,
  ) {}

  find({ accountId }: Scope, kind: IdentityKind | 'root', name: string): Promise<IamIdentity | null> {
    return this.prisma.iamIdentity.findUnique({
      where: { accountId_kind_nameKey: { accountId, kind, nameKey: name.toLowerCase() } },
    });
  }

  async findByUniqueId(uniqueId: string | null): Promise<IamIdentity | null> {
    return uniqueId === null ? null : this.prisma.iamIdentity.findFirst({ where: { uniqueId } });
  }

  async get(kind: IdentityKind, name: string, context: RequestContext): Promise<IamIdentity> {
    const identity = await this.find(context, kind, name);
    context.notes.resource ??= identity?.arn ?? namingOf(context, kind, name).arn;
    if (!identity) {
      throw errors.notFound(kind, name);
    }
    return identity;
  }

  async modifiableRole(name: string, context: RequestContext): Promise<IamIdentity> {
    const role = await this.get('role', name, context);
    assertModifiable(role);
    return role;
  }

  /** For a family such as PutUserPolicy, PutGroupPolicy and PutRolePolicy: the action's name tells the kind. */
  async subjectOf(names: IdentityNames, context: RequestContext): Promise<IamIdentity> {
    const kinds = ['group', 'role'] as const;
    const kind = kinds.find((candidate) => context.action.includes(IDENTITY_KINDS[candidate].noun)) ?? 'user';
    const member = `${IDENTITY_KINDS[kind].noun}Name` as const;
    const name = names[member];
    if (name === undefined) {
      throw errors.missingMember(member);
    }
    return this.get(kind, name, context);
  }

  async atArn(identityArn: string, context: RequestContext): Promise<IamIdentity> {
    const arn = parseIamArn(identityArn);
    if (arn?.accountId !== context.accountId || !isIdentityKind(arn.type)) {
      throw errors.invalidArn(identityArn);
    }
    return this.get(arn.type, arn.name, context);
  }

  /** For the actions that, given no name, are about whoever calls them. */
  async userOrCaller(name: string | undefined, context: RequestContext): Promise<IamIdentity> {
    if (name !== undefined) {
      return this.get('user', name, context);
    }
    const { principal } = context;
    context.notes.resource ??= principal.arn;
    if (principal.kind === 'root') {
      return this.root(context);
    }
    const user = principal.kind === 'user' ? await this.findByUniqueId(principal.userId) : null;
    if (!user) {
      throw errors.userNameNeeded();
    }
    return user;
  }

  /** The root owns credentials as a user does. Its row is made when it is first asked for. */
  async root(scope: Scope): Promise<IamIdentity> {
    return (await this.find(scope, 'root', '')) ?? this.roots.create(scope);
  }

  list(scope: Scope, paging: PathPaging, filter: Prisma.IamIdentityWhereInput): Promise<Listing<IamIdentity>> {
    return listByName(scope, paging, (query) =>
      this.prisma.iamIdentity.findMany({ ...query, where: { ...query.where, ...filter } }),
    );
  }
}
