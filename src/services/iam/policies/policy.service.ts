import type { CreatePolicyRequest, PolicyVersion } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { parsedOrRefused, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamPolicy } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { parseIdentityPolicy } from '../../../policy/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { assertWithin, QUOTAS } from '../iam.quotas.js';
import { newResource } from '../naming.js';
import { summariseVersion } from './managed-policy.entity.js';
import { PolicyDirectory } from './policy-directory.js';
import { sizeOfDocument } from './policy-document.js';

function assertValidDocument(document: string): void {
  parsedOrRefused(() => parseIdentityPolicy(document, { requireCurrentVersion: true }), errors.invalidDocument);
  assertWithin('PolicySize', sizeOfDocument(document));
}

/** The life of an account's own managed policy and its versions. */
@Injectable()
export class PolicyService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly policyDirectory: PolicyDirectory,
    private readonly clock: Clock,
  ) {}

  async create(request: Valid<CreatePolicyRequest>, context: RequestContext): Promise<IamPolicy> {
    const { PolicyName: name, PolicyDocument: document, Description: description } = request;
    const resource = newResource('policy', name, request, context);
    assertValidDocument(document);
    if (await this.policyDirectory.findOwn(context, name)) {
      throw errors.alreadyExists(`A policy called ${name} already exists. Duplicate names are not allowed.`);
    }
    assertWithin(
      'PoliciesPerAccount',
      (await this.prisma.iamPolicy.count({ where: { accountId: context.accountId } })) + 1,
    );
    const createdAt = this.clock.date();
    const versions = { create: { number: 1, document, createdAt } };
    return this.prisma.iamPolicy.create({
      data: { ...resource, description, defaultVersion: 1, lastVersion: 1, createdAt, updatedAt: createdAt, versions },
    });
  }

  async delete(scope: Scope, policy: IamPolicy): Promise<void> {
    const usage = (await this.policyDirectory.usage(scope, policy.arn)).get(policy.arn);
    if (usage) {
      const use = usage.attachments > 0 ? 'attached to entities' : 'used as a permissions boundary';
      throw errors.deleteConflict(`Cannot delete a policy ${use}.`);
    }
    if ((await this.policyDirectory.versionsOf(policy)).length > 1) {
      throw errors.deleteConflict(
        "This policy has more than one version. Before you delete a policy, you must delete the policy's versions. The default version is deleted with the policy.",
      );
    }
    await this.prisma.iamPolicy.delete({ where: { id: policy.id } });
  }

  async addVersion(policy: IamPolicy, document: string, setAsDefault = false): Promise<PolicyVersion> {
    assertValidDocument(document);
    if ((await this.policyDirectory.versionsOf(policy)).length >= QUOTAS.VersionsPerPolicy) {
      throw errors.limitExceeded(
        `A managed policy can have up to ${QUOTAS.VersionsPerPolicy} versions. Before you create a new version, you must delete an existing version.`,
      );
    }
    const version = { number: policy.lastVersion + 1, document, createdAt: this.clock.date() };
    const updated = await this.prisma.iamPolicy.update({
      where: { id: policy.id },
      data: {
        lastVersion: version.number,
        defaultVersion: setAsDefault ? version.number : undefined,
        updatedAt: version.createdAt,
        versions: { create: version },
      },
    });
    return summariseVersion(updated, version);
  }

  async setDefaultVersion(policy: IamPolicy, versionId: string): Promise<void> {
    const { number } = await this.policyDirectory.version(policy, versionId);
    await this.prisma.iamPolicy.update({ where: { id: policy.id }, data: { defaultVersion: number } });
  }

  async deleteVersion(policy: IamPolicy, versionId: string): Promise<void> {
    const { number } = await this.policyDirectory.version(policy, versionId);
    if (number === policy.defaultVersion) {
      throw errors.deleteConflict('Cannot delete the default version of a policy.');
    }
    await this.prisma.iamPolicyVersion.deleteMany({ where: { policyId: policy.id, number } });
  }
}
