import type { DeleteRoleRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class DeleteRoleHandler extends AbstractActionHandler<DeleteRoleRequest, void> {
  readonly action = IamAction.DeleteRole;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required() });

  constructor(
    private readonly identities: IdentityService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteRoleRequest>, context: RequestContext): Promise<void> {
    await this.identities.delete(await this.directory.modifiableRole(input.RoleName, context));
  }
}
