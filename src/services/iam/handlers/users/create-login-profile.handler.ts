import type { CreateLoginProfileRequest, CreateLoginProfileResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeLoginProfile, LoginProfileService } from '../../credentials/login-profile.service.js';
import { password, shortName, signinSessionDuration } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class CreateLoginProfileHandler extends AbstractActionHandler<
  CreateLoginProfileRequest,
  CreateLoginProfileResponse
> {
  readonly action = IamAction.CreateLoginProfile;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({
    UserName: shortName,
    Password: password.required(),
    MaxSigninSessionDuration: signinSessionDuration,
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly passwords: LoginProfileService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreateLoginProfileRequest, 'Password'>,
    context: RequestContext,
  ): Promise<CreateLoginProfileResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const profile = await this.passwords.create(user, input.Password, input.PasswordResetRequired);
    return { LoginProfile: describeLoginProfile(user, profile) };
  }
}
