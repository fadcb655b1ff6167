import type { DeleteLoginProfileRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { LoginProfileService } from '../../credentials/login-profile.service.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class DeleteLoginProfileHandler extends AbstractActionHandler<DeleteLoginProfileRequest, void> {
  readonly action = IamAction.DeleteLoginProfile;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName });

  constructor(
    private readonly passwords: LoginProfileService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteLoginProfileRequest>, context: RequestContext): Promise<void> {
    await this.passwords.delete(await this.directory.userOrCaller(input.UserName, context));
  }
}
