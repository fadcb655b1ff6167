import { Injectable } from '@nestjs/common';
import type { RequestContext, Scope, Tag } from '../../../conventions/index.js';
import type { IamIdentity, Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { assertWithin } from '../iam.quotas.js';
import { namingOf, newResource } from '../naming.js';
import { PolicyDirectory } from '../policies/policy-directory.js';
import { IdentityDirectory } from './identity-directory.js';
import { assertModifiable, IDENTITY_KINDS, kindOf, type IdentityKind } from './identity.entity.js';

export interface IdentityOptions {
  Path?: string;
  Tags?: Tag[];
  PermissionsBoundary?: string;
}

type RoleColumns = Pick<Prisma.IamIdentityCreateInput, 'trustPolicy' | 'description' | 'maxSessionSeconds'>;

const CREDENTIAL_REMEDIES: Record<string, string> = {
  accessKey: 'delete access keys',
  serviceCredential: 'remove referenced objects',
  signingCertificate: 'delete signing certificates',
  sshPublicKey: 'remove referenced objects',
};

/** The life of a user, a group or a role. */
@Injectable()
export class IdentityService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: IdentityDirectory,
    private readonly policyDirectory: PolicyDirectory,
    private readonly clock: Clock,
  ) {}

  async create(
    kind: IdentityKind,
    name: string,
    options: IdentityOptions,
    context: RequestContext,
    roleColumns: RoleColumns = {},
  ): Promise<IamIdentity> {
    const resource = newResource(kind, name, options, context);
    await this.assertNameFree(context, kind, name);
    const count = await this.prisma.iamIdentity.count({ where: { accountId: context.accountId, kind } });
    assertWithin(`${IDENTITY_KINDS[kind].noun}sPerAccount`, count + 1);
    const boundaryArn = await this.boundaryAt(context, options.PermissionsBoundary);
    return this.prisma.iamIdentity.create({
      data: { ...resource, ...roleColumns, kind, boundaryArn, createdAt: this.clock.date() },
    });
  }

  update({ id }: IamIdentity, data: Prisma.IamIdentityUpdateInput): Promise<IamIdentity> {
    return this.prisma.iamIdentity.update({ where: { id }, data });
  }

  async move(scope: Scope, identity: IamIdentity, name = identity.name, newPath = identity.path): Promise<void> {
    const naming = namingOf(scope, kindOf(identity), name, newPath);
    if (naming.nameKey !== identity.nameKey) {
      await this.assertNameFree(scope, kindOf(identity), name);
    }
    await this.update(identity, naming);
  }

  async setBoundary(scope: Scope, identity: IamIdentity, policyArn: string | undefined): Promise<void> {
    assertModifiable(identity);
    if (policyArn === undefined && identity.boundaryArn === null) {
      throw errors.noSuchEntity(`The ${identity.kind} with name ${identity.name} has no permissions boundary.`);
    }
    await this.update(identity, { boundaryArn: await this.boundaryAt(scope, policyArn) });
  }

  async delete(identity: IamIdentity): Promise<void> {
    const remedy = await this.obstacleToDeleting(identity);
    if (remedy !== undefined) {
      throw errors.stillInUse(remedy);
    }
    await this.prisma.iamIdentity.delete({ where: { id: identity.id } });
  }

  private async obstacleToDeleting({ id, uniqueId }: IamIdentity): Promise<string | undefined> {
    const { prisma } = this;
    const owned = { where: { ownerId: id } };
    const credential = await prisma.iamCredential.findFirst(owned);
    const obstacles: [count: number, remedy: string][] = [
      [
        await prisma.iamInstanceProfile.count({ where: { roleUniqueId: uniqueId } }),
        'remove roles from instance profile',
      ],
      [await prisma.iamLoginProfile.count(owned), 'delete login profile'],
      [
        await prisma.iamMembership.count({ where: { OR: [{ ownerId: id }, { groupUniqueId: uniqueId }] } }),
        'remove users from group',
      ],
      [await prisma.iamAttachment.count(owned), 'detach all policies'],
      [await prisma.iamInlinePolicy.count(owned), 'delete policies'],
      [await prisma.iamMfaDevice.count({ where: { userUniqueId: uniqueId } }), 'delete MFA device'],
    ];
    return (
      obstacles.find(([count]) => count > 0)?.[1] ?? (credential ? CREDENTIAL_REMEDIES[credential.kind] : undefined)
    );
  }

  private async boundaryAt(scope: Scope, policyArn: string | undefined): Promise<string | null> {
    return policyArn === undefined ? null : (await this.policyDirectory.attachable(scope, policyArn)).arn;
  }

  private async assertNameFree(scope: Scope, kind: IdentityKind, name: string): Promise<void> {
    if (await this.directory.find(scope, kind, name)) {
      throw errors.nameTaken(IDENTITY_KINDS[kind].noun, name);
    }
  }
}
