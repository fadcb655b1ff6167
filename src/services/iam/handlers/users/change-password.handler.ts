import type { ChangePasswordRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { LoginProfileService } from '../../credentials/login-profile.service.js';
import * as errors from '../../iam.errors.js';
import { password } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ChangePasswordHandler extends AbstractActionHandler<ChangePasswordRequest, void> {
  readonly action = IamAction.ChangePassword;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ OldPassword: password.required(), NewPassword: password.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly passwords: LoginProfileService,
  ) {
    super();
  }

  protected async handle(input: Valid<ChangePasswordRequest>, context: RequestContext): Promise<void> {
    if (context.principal.kind !== 'user') {
      throw errors.notAUser();
    }
    const user = await this.directory.userOrCaller(undefined, context);
    await this.passwords.change(user, input.OldPassword, input.NewPassword);
  }
}
