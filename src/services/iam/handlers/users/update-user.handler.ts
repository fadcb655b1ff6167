import type { UpdateUserRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, path, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class UpdateUserHandler extends AbstractActionHandler<UpdateUserRequest, void> {
  readonly action = IamAction.UpdateUser;
  override readonly access = [{ on: 'user' }, { on: 'renamedUser', when: ['NewUserName', 'NewPath'] }];
  readonly validator = Joi.object({ UserName: entityName.required(), NewUserName: shortName, NewPath: path });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateUserRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    await this.identities.move(context, user, input.NewUserName, input.NewPath);
  }
}
