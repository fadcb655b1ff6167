import type { PolicyScopeType } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { parseIamArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamPolicy } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { SERVICE_ROLE_PATH } from '../identities/identity.entity.js';
import { awsManagedPolicies } from './aws-managed-policies.js';
import {
  isAwsManaged,
  UNUSED,
  type ManagedPolicy,
  type ManagedPolicyVersion,
  type PolicyUsage,
} from './managed-policy.entity.js';

/** Finds managed policies, an account's own and AWS's alike. */
@Injectable()
export class PolicyDirectory {
  constructor(private readonly prisma: PrismaService) {}

  async find(scope: Scope, policyArn: string): Promise<ManagedPolicy | undefined> {
    const arn = parseIamArn(policyArn);
    if (arn?.type !== 'policy' || arn.name === '') {
      throw errors.invalidArn(policyArn);
    }
    const { accountId: owner, name } = arn;
    const policy =
      owner === 'aws' ? awsManagedPolicies(scope).get(name.toLowerCase()) : await this.findOwn(scope, name);
    return policy?.arn.toLowerCase() === policyArn.toLowerCase() ? policy : undefined;
  }

  findOwn({ accountId }: Scope, name: string): Promise<IamPolicy | null> {
    return this.prisma.iamPolicy.findUnique({
      where: { accountId_nameKey: { accountId, nameKey: name.toLowerCase() } },
    });
  }

  async get(policyArn: string, context: RequestContext): Promise<ManagedPolicy> {
    context.notes.resource ??= policyArn;
    const policy = await this.find(context, policyArn);
    if (!policy) {
      throw errors.policyNotFound(policyArn);
    }
    return policy;
  }

  /** For a change, which AWS's policies do not take. */
  async getOwn(policyArn: string, context: RequestContext): Promise<IamPolicy> {
    const policy = await this.get(policyArn, context);
    if (!isStored(policy)) {
      throw errors.foreignPolicy();
    }
    return policy;
  }

  async attachable(scope: Scope, policyArn: string): Promise<ManagedPolicy> {
    const policy = await this.find(scope, policyArn);
    if (!policy) {
      throw errors.policyNotAttachable(policyArn);
    }
    if (isAwsManaged(policy) && policy.path === SERVICE_ROLE_PATH) {
      throw errors.reservedPolicy();
    }
    return policy;
  }

  /** Newest first. */
  async versionsOf(policy: ManagedPolicy): Promise<ManagedPolicyVersion[]> {
    if (isStored(policy)) {
      return this.prisma.iamPolicyVersion.findMany({ where: { policyId: policy.id }, orderBy: { number: 'desc' } });
    }
    return [{ number: policy.defaultVersion, document: policy.awsDocument ?? '', createdAt: policy.updatedAt }];
  }

  async version(policy: ManagedPolicy, versionId = `v${policy.defaultVersion}`): Promise<ManagedPolicyVersion> {
    const version = (await this.versionsOf(policy)).find(({ number }) => `v${number}` === versionId);
    if (!version) {
      throw errors.policyNotAttachable(`${policy.arn} version ${versionId}`);
    }
    return version;
  }

  /** By ARN, of the policies that the account uses at all; or of just one. */
  async usage({ accountId }: Scope, policyArn?: string): Promise<Map<string, PolicyUsage>> {
    const attached = await this.prisma.iamAttachment.groupBy({
      by: 'policyArn',
      where: { policyArn, owner: { accountId } },
      _count: true,
    });
    const bounding = await this.prisma.iamIdentity.groupBy({
      by: 'boundaryArn',
      where: { boundaryArn: policyArn, accountId },
      _count: true,
    });
    const usage = new Map(attached.map((group) => [group.policyArn, { ...UNUSED, attachments: group._count }]));
    for (const { boundaryArn, _count: boundaries } of bounding) {
      if (boundaryArn !== null) {
        usage.set(boundaryArn, { ...(usage.get(boundaryArn) ?? UNUSED), boundaries });
      }
    }
    return usage;
  }

  async all(scope: Scope, owners: PolicyScopeType): Promise<ManagedPolicy[]> {
    const own = owners === 'AWS' ? [] : await this.prisma.iamPolicy.findMany({ where: { accountId: scope.accountId } });
    return owners === 'Local' ? own : [...own, ...awsManagedPolicies(scope).values()];
  }
}

/** Lists the account's own policies before AWS's. */
export function policyKey(policy: ManagedPolicy): string {
  return `${Number(isAwsManaged(policy))}${policy.nameKey}`;
}

function isStored(policy: ManagedPolicy): policy is IamPolicy {
  return !isAwsManaged(policy);
}
