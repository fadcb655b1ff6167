import type { CreateServiceLinkedRoleRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext, Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { awsPolicyArn } from '../policies/aws-managed-policies.js';
import { IdentityDirectory } from './identity-directory.js';
import { isServiceLinked, SERVICE_ROLE_PATH } from './identity.entity.js';
import { IdentityService } from './identity.service.js';
import { DEFAULT_SESSION_SECONDS } from './role.service.js';
import { serviceRoleTemplate } from './service-role-templates.js';

const MAX_ROLE_NAME_LENGTH = 64;

@Injectable()
export class ServiceLinkedRoleService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {}

  async create(request: Valid<CreateServiceLinkedRoleRequest>, context: RequestContext): Promise<IamIdentity> {
    const { AWSServiceName: service, CustomSuffix, Description: description } = request;
    const template = serviceRoleTemplate(service);
    if (!template) {
      throw errors.invalidInput(`Cannot find the service-linked role template for ${service}`);
    }
    if (CustomSuffix !== undefined && !template.takesSuffix) {
      throw errors.invalidInput(`Custom suffix is not allowed for ${service}`);
    }

    const name = `AWSServiceRoleFor${template.name}${CustomSuffix === undefined ? '' : `_${CustomSuffix}`}`;
    if (name.length > MAX_ROLE_NAME_LENGTH) {
      throw errors.invalidInput(`Service role name ${name} is longer than ${MAX_ROLE_NAME_LENGTH} characters.`);
    }
    if (await this.directory.find(context, 'role', name)) {
      throw errors.invalidInput(
        `Service role name ${name} has been taken in this account, please try a different suffix.`,
      );
    }
    const statement = { Effect: 'Allow', Principal: { Service: service }, Action: 'sts:AssumeRole' };
    const trustPolicy = JSON.stringify({ Version: '2012-10-17', Statement: [statement] });
    const columns = { trustPolicy, description, maxSessionSeconds: DEFAULT_SESSION_SECONDS };
    const role = await this.identities.create(
      'role',
      name,
      { Path: `${SERVICE_ROLE_PATH}${service}/` },
      context,
      columns,
    );
    if (template.policy !== undefined) {
      const policyArn = awsPolicyArn(context, SERVICE_ROLE_PATH, template.policy);
      await this.prisma.iamAttachment.create({ data: { ownerId: role.id, policyArn } });
    }
    return role;
  }

  /** Deletes at once, and gives the id of the finished task. */
  async delete(role: IamIdentity): Promise<string> {
    if (!isServiceLinked(role)) {
      throw errors.noSuchEntity(`The role with name ${role.name} is not a service-linked role.`);
    }
    const taskId = `task${role.path}${role.name}/${randomUUID()}`;
    await this.prisma.iamIdentity.delete({ where: { id: role.id } });
    await this.prisma.iamRoleDeletion.create({ data: { accountId: role.accountId, taskId } });
    return taskId;
  }

  async assertDeleted({ accountId }: Scope, taskId: string): Promise<void> {
    if ((await this.prisma.iamRoleDeletion.count({ where: { accountId, taskId } })) === 0) {
      throw errors.noSuchEntity(`Cannot find the deletion task with id ${taskId}.`);
    }
  }
}
