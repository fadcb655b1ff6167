import type { CreateGroupRequest, CreateGroupResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, path } from '../../iam.schemas.js';
import { describeGroup } from '../../identities/identity.entity.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class CreateGroupHandler extends AbstractActionHandler<CreateGroupRequest, CreateGroupResponse> {
  readonly action = IamAction.CreateGroup;
  override readonly access = { on: 'group' };
  readonly validator = Joi.object({ GroupName: entityName.required(), Path: path });

  constructor(private readonly identities: IdentityService) {
    super();
  }

  protected async handle(input: Valid<CreateGroupRequest>, context: RequestContext): Promise<CreateGroupResponse> {
    return { Group: describeGroup(await this.identities.create('group', input.GroupName, input, context)) };
  }
}
