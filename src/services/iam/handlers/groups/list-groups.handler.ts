import type { ListGroupsRequest, ListGroupsResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paging, pathPrefix } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeGroup } from '../../identities/identity.entity.js';

@Injectable()
export class ListGroupsHandler extends AbstractActionHandler<ListGroupsRequest, ListGroupsResponse> {
  readonly action = IamAction.ListGroups;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PathPrefix: pathPrefix, ...paging });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<ListGroupsRequest>, context: RequestContext): Promise<ListGroupsResponse> {
    const [groups, continuation] = await this.directory.list(context, input, { kind: 'group' });
    return { Groups: groups.map(describeGroup), ...continuation };
  }
}
