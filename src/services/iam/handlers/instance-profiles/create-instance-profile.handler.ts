import type { CreateInstanceProfileRequest, CreateInstanceProfileResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, path, tags } from '../../iam.schemas.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class CreateInstanceProfileHandler extends AbstractActionHandler<
  CreateInstanceProfileRequest,
  CreateInstanceProfileResponse
> {
  readonly action = IamAction.CreateInstanceProfile;
  override readonly access = [
    { on: 'instanceProfile' },
    { action: 'iam:TagInstanceProfile', on: 'instanceProfile', when: 'Tags' },
  ];
  readonly validator = Joi.object({ InstanceProfileName: entityName.required(), Path: path, Tags: tags });

  constructor(private readonly profiles: InstanceProfileService) {
    super();
  }

  protected async handle(
    input: Valid<CreateInstanceProfileRequest>,
    context: RequestContext,
  ): Promise<CreateInstanceProfileResponse> {
    return { InstanceProfile: await this.profiles.describe(await this.profiles.create(input, context)) };
  }
}
