import type { GetGroupRequest, GetGroupResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeGroup, summariseUser } from '../../identities/identity.entity.js';

@Injectable()
export class GetGroupHandler extends AbstractActionHandler<GetGroupRequest, GetGroupResponse> {
  readonly action = IamAction.GetGroup;
  override readonly access = { on: 'group' };
  readonly validator = Joi.object({ GroupName: entityName.required(), ...paging });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<GetGroupRequest>, context: RequestContext): Promise<GetGroupResponse> {
    const group = await this.directory.get('group', input.GroupName, context);
    const members = { kind: 'user', memberships: { some: { groupUniqueId: group.uniqueId } } };
    const [users, continuation] = await this.directory.list(context, input, members);
    return { Group: describeGroup(group), Users: users.map(summariseUser), ...continuation };
  }
}
