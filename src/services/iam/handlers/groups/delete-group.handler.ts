import type { DeleteGroupRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class DeleteGroupHandler extends AbstractActionHandler<DeleteGroupRequest, void> {
  readonly action = IamAction.DeleteGroup;
  override readonly access = { on: 'group' };
  readonly validator = Joi.object({ GroupName: entityName.required() });

  constructor(
    private readonly identities: IdentityService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteGroupRequest>, context: RequestContext): Promise<void> {
    await this.identities.delete(await this.directory.get('group', input.GroupName, context));
  }
}
