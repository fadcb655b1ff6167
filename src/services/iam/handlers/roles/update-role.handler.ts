import type { UpdateRoleRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { roleDescription, sessionDuration, shortName, signinSessionDuration } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { assertModifiable } from '../../identities/identity.entity.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class UpdateRoleHandler extends AbstractActionHandler<UpdateRoleRequest, void> {
  readonly action = IamAction.UpdateRole;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({
    RoleName: shortName.required(),
    Description: roleDescription,
    MaxSessionDuration: sessionDuration,
    MaxSigninSessionDuration: signinSessionDuration,
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateRoleRequest>, context: RequestContext): Promise<void> {
    const role = await this.directory.get('role', input.RoleName, context);
    if (input.MaxSessionDuration !== undefined) {
      assertModifiable(role);
    }
    await this.identities.update(role, { description: input.Description, maxSessionSeconds: input.MaxSessionDuration });
  }
}
