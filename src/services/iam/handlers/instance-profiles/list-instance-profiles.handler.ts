import type { ListInstanceProfilesRequest, ListInstanceProfilesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paging, pathPrefix } from '../../iam.schemas.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class ListInstanceProfilesHandler extends AbstractActionHandler<
  ListInstanceProfilesRequest,
  ListInstanceProfilesResponse
> {
  readonly action = IamAction.ListInstanceProfiles;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PathPrefix: pathPrefix, ...paging });

  constructor(private readonly profiles: InstanceProfileService) {
    super();
  }

  protected async handle(
    input: Valid<ListInstanceProfilesRequest>,
    context: RequestContext,
  ): Promise<ListInstanceProfilesResponse> {
    const [InstanceProfiles, continuation] = await this.profiles.list(context, input);
    return { InstanceProfiles, ...continuation };
  }
}
