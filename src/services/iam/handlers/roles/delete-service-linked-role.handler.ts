import type { DeleteServiceLinkedRoleRequest, DeleteServiceLinkedRoleResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { ServiceLinkedRoleService } from '../../identities/service-linked-role.service.js';

@Injectable()
export class DeleteServiceLinkedRoleHandler extends AbstractActionHandler<
  DeleteServiceLinkedRoleRequest,
  DeleteServiceLinkedRoleResponse
> {
  readonly action = IamAction.DeleteServiceLinkedRole;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required() });

  constructor(
    private readonly linkedRoles: ServiceLinkedRoleService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteServiceLinkedRoleRequest>,
    context: RequestContext,
  ): Promise<DeleteServiceLinkedRoleResponse> {
    return { DeletionTaskId: await this.linkedRoles.delete(await this.directory.get('role', input.RoleName, context)) };
  }
}
