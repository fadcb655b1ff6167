import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { parseIamArn, rootPrincipal, TagSet, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamIdentity, Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listByName, type Listing, type PathPaging } from '../iam.paging.js';
import { namingOf } from '../naming.js';
import { assertModifiable, IDENTITY_KINDS, isIdentityKind, type IdentityKind } from './identity.entity.js';

export type IdentityNames = Partial<Record<'UserName' | 'GroupName' | 'RoleName', string>>;

/** Finds users, groups and roles. */
@Injectable()
export class IdentityDirectory {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  find({ accountId }: Scope, kind: IdentityKind | 'root', name: string): Promise<IamIdentity | null> {
    return this.prisma.iamIdentity.findUnique({
      where: { accountId_kind_nameKey: { accountId, kind, nameKey: name.toLowerCase() } },
    });
  }

  async findByUniqueId(uniqueId: string | null): Promise<IamIdentity | null> {
    return uniqueId === null ? null : this.prisma.iamIdentity.findFirst({ where: { uniqueId } });
  }

  async get(context: RequestContext, kind: IdentityKind, name: string): Promise<IamIdentity> {
    const identity = await this.find(context, kind, name);
    context.notes.resource ??= identity?.arn ?? namingOf(context, kind, name).arn;
    if (!identity) {
      throw errors.notFound(kind, name);
    }
    return identity;
  }

  async modifiableRole(context: RequestContext, name: string): Promise<IamIdentity> {
    const role = await this.get(context, 'role', name);
    assertModifiable(role);
    return role;
  }

  /** For a family such as PutUserPolicy, PutGroupPolicy and PutRolePolicy: the action's name tells the kind. */
  async subjectOf(context: RequestContext, names: IdentityNames): Promise<IamIdentity> {
    const kinds = ['group', 'role'] as const;
    const kind = kinds.find((candidate) => context.action.includes(IDENTITY_KINDS[candidate].noun)) ?? 'user';
    const member = `${IDENTITY_KINDS[kind].noun}Name` as const;
    const name = names[member];
    if (name === undefined) {
      throw errors.missingMember(member);
    }
    return this.get(context, kind, name);
  }

  async atArn(context: RequestContext, identityArn: string): Promise<IamIdentity> {
    const arn = parseIamArn(identityArn);
    if (arn?.accountId !== context.accountId || !isIdentityKind(arn.type)) {
      throw errors.invalidArn(identityArn);
    }
    return this.get(context, arn.type, arn.name);
  }

  /** For the actions that, given no name, are about whoever calls them. */
  async userOrCaller(context: RequestContext, name: string | undefined): Promise<IamIdentity> {
    if (name !== undefined) {
      return this.get(context, 'user', name);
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
    const { accountId, arn, userId: uniqueId } = rootPrincipal(scope);
    const naming = { kind: 'root', nameKey: '', name: '', path: '/', arn, uniqueId };
    const data = {
      ...naming,
      id: randomUUID(),
      accountId,
      tags: TagSet.EMPTY.toColumn(),
      createdAt: this.clock.date(),
    };
    return (await this.find(scope, 'root', '')) ?? this.prisma.iamIdentity.create({ data });
  }

  list(scope: Scope, paging: PathPaging, filter: Prisma.IamIdentityWhereInput): Promise<Listing<IamIdentity>> {
    return listByName(scope, paging, (query) =>
      this.prisma.iamIdentity.findMany({ ...query, where: { ...query.where, ...filter } }),
    );
  }
}
