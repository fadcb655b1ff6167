import type { CreateServiceLinkedRoleRequest, CreateServiceLinkedRoleResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, roleDescription, shortName } from '../../iam.schemas.js';
import { describeNewRole } from '../../identities/identity.entity.js';
import { ServiceLinkedRoleService } from '../../identities/service-linked-role.service.js';

@Injectable()
export class CreateServiceLinkedRoleHandler extends AbstractActionHandler<
  CreateServiceLinkedRoleRequest,
  CreateServiceLinkedRoleResponse
> {
  readonly action = IamAction.CreateServiceLinkedRole;
  override readonly access = { on: 'serviceRole' };
  readonly validator = Joi.object({
    AWSServiceName: entityName.required(),
    Description: roleDescription,
    CustomSuffix: shortName,
  });

  constructor(private readonly linkedRoles: ServiceLinkedRoleService) {
    super();
  }

  protected async handle(
    input: Valid<CreateServiceLinkedRoleRequest>,
    context: RequestContext,
  ): Promise<CreateServiceLinkedRoleResponse> {
    return { Role: describeNewRole(await this.linkedRoles.create(input, context)) };
  }
}
