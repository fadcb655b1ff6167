import type { CreateUserRequest, CreateUserResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, path, shortName, tags } from '../../iam.schemas.js';
import { describeUser } from '../../identities/identity.entity.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class CreateUserHandler extends AbstractActionHandler<CreateUserRequest, CreateUserResponse> {
  readonly action = IamAction.CreateUser;
  override readonly access = [{ on: 'user' }, { action: 'iam:TagUser', on: 'user', when: 'Tags' }];
  readonly validator = Joi.object({ UserName: shortName.required(), Path: path, PermissionsBoundary: arn, Tags: tags });

  constructor(private readonly identities: IdentityService) {
    super();
  }

  protected async handle(input: Valid<CreateUserRequest>, context: RequestContext): Promise<CreateUserResponse> {
    return { User: describeUser(await this.identities.create('user', input.UserName, input, context)) };
  }
}
