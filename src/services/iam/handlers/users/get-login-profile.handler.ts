import type { GetLoginProfileRequest, GetLoginProfileResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeLoginProfile, LoginProfileService } from '../../credentials/login-profile.service.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class GetLoginProfileHandler extends AbstractActionHandler<GetLoginProfileRequest, GetLoginProfileResponse> {
  readonly action = IamAction.GetLoginProfile;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly passwords: LoginProfileService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetLoginProfileRequest>,
    context: RequestContext,
  ): Promise<GetLoginProfileResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    return { LoginProfile: describeLoginProfile(user, await this.passwords.get(user)) };
  }
}
