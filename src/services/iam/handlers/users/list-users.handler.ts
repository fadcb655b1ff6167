import type { ListUsersRequest, ListUsersResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paging, pathPrefix } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { summariseUser } from '../../identities/identity.entity.js';

@Injectable()
export class ListUsersHandler extends AbstractActionHandler<ListUsersRequest, ListUsersResponse> {
  readonly action = IamAction.ListUsers;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PathPrefix: pathPrefix, ...paging });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<ListUsersRequest>, context: RequestContext): Promise<ListUsersResponse> {
    const [users, continuation] = await this.directory.list(context, input, { kind: 'user' });
    return { Users: users.map(summariseUser), ...continuation };
  }
}
