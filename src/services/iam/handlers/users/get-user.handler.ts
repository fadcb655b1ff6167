import type { GetUserRequest, GetUserResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeUser } from '../../identities/identity.entity.js';

@Injectable()
export class GetUserHandler extends AbstractActionHandler<GetUserRequest, GetUserResponse> {
  readonly action = IamAction.GetUser;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<GetUserRequest>, context: RequestContext): Promise<GetUserResponse> {
    return { User: describeUser(await this.directory.userOrCaller(input.UserName, context)) };
  }
}
