import type { UpdateGroupRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, path } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class UpdateGroupHandler extends AbstractActionHandler<UpdateGroupRequest, void> {
  readonly action = IamAction.UpdateGroup;
  override readonly access = [{ on: 'group' }, { on: 'renamedGroup', when: ['NewGroupName', 'NewPath'] }];
  readonly validator = Joi.object({ GroupName: entityName.required(), NewGroupName: entityName, NewPath: path });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateGroupRequest>, context: RequestContext): Promise<void> {
    const group = await this.directory.get('group', input.GroupName, context);
    await this.identities.move(context, group, input.NewGroupName, input.NewPath);
  }
}
