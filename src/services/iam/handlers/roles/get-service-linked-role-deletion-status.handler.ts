import type {
  GetServiceLinkedRoleDeletionStatusRequest,
  GetServiceLinkedRoleDeletionStatusResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServiceLinkedRoleService } from '../../identities/service-linked-role.service.js';

@Injectable()
export class GetServiceLinkedRoleDeletionStatusHandler extends AbstractActionHandler<
  GetServiceLinkedRoleDeletionStatusRequest,
  GetServiceLinkedRoleDeletionStatusResponse
> {
  readonly action = IamAction.GetServiceLinkedRoleDeletionStatus;
  override readonly access = { on: 'serviceRole' };
  readonly validator = Joi.object({ DeletionTaskId: text({ min: 1, max: 1000 }).required() });

  constructor(private readonly linkedRoles: ServiceLinkedRoleService) {
    super();
  }

  protected async handle(
    input: Valid<GetServiceLinkedRoleDeletionStatusRequest>,
    context: RequestContext,
  ): Promise<GetServiceLinkedRoleDeletionStatusResponse> {
    await this.linkedRoles.assertDeleted(context, input.DeletionTaskId);
    return { Status: 'SUCCEEDED' };
  }
}
