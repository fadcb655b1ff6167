import type { UpdateRoleDescriptionRequest, UpdateRoleDescriptionResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { roleDescription, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeRole } from '../../identities/identity.entity.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class UpdateRoleDescriptionHandler extends AbstractActionHandler<
  UpdateRoleDescriptionRequest,
  UpdateRoleDescriptionResponse
> {
  readonly action = IamAction.UpdateRoleDescription;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required(), Description: roleDescription.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UpdateRoleDescriptionRequest>,
    context: RequestContext,
  ): Promise<UpdateRoleDescriptionResponse> {
    const role = await this.directory.get('role', input.RoleName, context);
    return { Role: describeRole(await this.identities.update(role, { description: input.Description })) };
  }
}
