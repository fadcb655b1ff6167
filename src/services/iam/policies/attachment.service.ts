import type { AttachedPolicy, ListEntitiesForPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import { prefixRange } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listAll, type Listing } from '../iam.paging.js';
import { assertWithin } from '../iam.quotas.js';
import { assertModifiable, IDENTITY_KINDS, kindOf } from '../identities/identity.entity.js';
import { nameInArn } from '../naming.js';
import type { ManagedPolicy } from './managed-policy.entity.js';
import { PolicyDirectory } from './policy-directory.js';

export function describeAttachment(policyArn: string): AttachedPolicy {
  return { PolicyName: nameInArn(policyArn), PolicyArn: policyArn };
}

@Injectable()
export class AttachmentService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly policyDirectory: PolicyDirectory,
  ) {}

  async attach(scope: Scope, identity: IamIdentity, wantedArn: string): Promise<void> {
    assertModifiable(identity);
    const { arn: policyArn } = await this.policyDirectory.attachable(scope, wantedArn);
    const attached = await this.arnsOf(identity);
    if (attached.includes(policyArn)) {
      return;
    }
    assertWithin(`PoliciesPer${IDENTITY_KINDS[kindOf(identity)].noun}`, attached.length + 1);
    await this.prisma.iamAttachment.create({ data: { ownerId: identity.id, policyArn } });
  }

  async detach(scope: Scope, identity: IamIdentity, wantedArn: string): Promise<void> {
    assertModifiable(identity);
    const policyArn = (await this.policyDirectory.find(scope, wantedArn))?.arn ?? wantedArn;
    const { count } = await this.prisma.iamAttachment.deleteMany({ where: { ownerId: identity.id, policyArn } });
    if (count === 0) {
      throw errors.policyNotFound(wantedArn);
    }
  }

  async arnsOf({ id }: IamIdentity): Promise<string[]> {
    const attachments = await this.prisma.iamAttachment.findMany({
      where: { ownerId: id },
      orderBy: { policyArn: 'asc' },
    });
    return attachments.map(({ policyArn }) => policyArn);
  }

  async entitiesUsing(
    { accountId }: Scope,
    policy: ManagedPolicy,
    request: ListEntitiesForPolicyRequest,
  ): Promise<Listing<IamIdentity>> {
    const { EntityFilter, PathPrefix, PolicyUsageFilter } = request;
    const uses = {
      PermissionsPolicy: { attachments: { some: { policyArn: policy.arn } } },
      PermissionsBoundary: { boundaryArn: policy.arn },
    };
    const kind = EntityFilter?.endsWith('Policy') ? undefined : EntityFilter?.toLowerCase();
    const OR = PolicyUsageFilter ? [uses[PolicyUsageFilter]] : Object.values(uses);
    const entities = await this.prisma.iamIdentity.findMany({
      where: { accountId, kind, path: prefixRange(PathPrefix), OR },
    });
    return listAll(request, entities, (entity) => `${entity.kind} ${entity.nameKey}`);
  }
}
