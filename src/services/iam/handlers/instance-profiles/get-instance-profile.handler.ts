import type { GetInstanceProfileRequest, GetInstanceProfileResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName } from '../../iam.schemas.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class GetInstanceProfileHandler extends AbstractActionHandler<
  GetInstanceProfileRequest,
  GetInstanceProfileResponse
> {
  readonly action = IamAction.GetInstanceProfile;
  override readonly access = { on: 'instanceProfile' };
  readonly validator = Joi.object({ InstanceProfileName: entityName.required() });

  constructor(private readonly profiles: InstanceProfileService) {
    super();
  }

  protected async handle(
    input: Valid<GetInstanceProfileRequest>,
    context: RequestContext,
  ): Promise<GetInstanceProfileResponse> {
    const profile = await this.profiles.get(input.InstanceProfileName, context);
    return { InstanceProfile: await this.profiles.describe(profile) };
  }
}
