import type { UpdateLoginProfileRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { LoginProfileService } from '../../credentials/login-profile.service.js';
import { password, shortName, signinSessionDuration } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class UpdateLoginProfileHandler extends AbstractActionHandler<UpdateLoginProfileRequest, void> {
  readonly action = IamAction.UpdateLoginProfile;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({
    UserName: shortName.required(),
    Password: password,
    MaxSigninSessionDuration: signinSessionDuration,
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly passwords: LoginProfileService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateLoginProfileRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    await this.passwords.update(user, input.Password, input.PasswordResetRequired);
  }
}
