import type { ListGroupsForUserRequest, ListGroupsForUserResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { byName, listAll } from '../../iam.paging.js';
import { entityName, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeGroup } from '../../identities/identity.entity.js';
import { MembershipService } from '../../identities/membership.service.js';

@Injectable()
export class ListGroupsForUserHandler extends AbstractActionHandler<
  ListGroupsForUserRequest,
  ListGroupsForUserResponse
> {
  readonly action = IamAction.ListGroupsForUser;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName.required(), ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly memberships: MembershipService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListGroupsForUserRequest>,
    context: RequestContext,
  ): Promise<ListGroupsForUserResponse> {
    const user = await this.directory.get('user', input.UserName, context);
    const [groups, continuation] = await listAll(input, await this.memberships.groupsOf(user), byName);
    return { Groups: groups.map(describeGroup), ...continuation };
  }
}
