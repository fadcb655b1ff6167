import type { RemoveUserFromGroupRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { MembershipService } from '../../identities/membership.service.js';

@Injectable()
export class RemoveUserFromGroupHandler extends AbstractActionHandler<RemoveUserFromGroupRequest, void> {
  readonly action = IamAction.RemoveUserFromGroup;
  override readonly access = { on: 'group' };
  readonly validator = Joi.object({ GroupName: entityName.required(), UserName: entityName.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly memberships: MembershipService,
  ) {
    super();
  }

  protected async handle(input: Valid<RemoveUserFromGroupRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    const group = await this.directory.get('group', input.GroupName, context);
    context.notes.resource = group.arn;
    await this.memberships.remove(group, user);
  }
}
