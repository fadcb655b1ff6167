import type { ListRolesRequest, ListRolesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paging, pathPrefix } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { summariseRole } from '../../identities/identity.entity.js';

@Injectable()
export class ListRolesHandler extends AbstractActionHandler<ListRolesRequest, ListRolesResponse> {
  readonly action = IamAction.ListRoles;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PathPrefix: pathPrefix, ...paging });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<ListRolesRequest>, context: RequestContext): Promise<ListRolesResponse> {
    const [roles, continuation] = await this.directory.list(context, input, { kind: 'role' });
    return { Roles: roles.map(summariseRole), ...continuation };
  }
}
