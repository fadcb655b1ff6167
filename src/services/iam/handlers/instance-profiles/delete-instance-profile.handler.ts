import type { DeleteInstanceProfileRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName } from '../../iam.schemas.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class DeleteInstanceProfileHandler extends AbstractActionHandler<DeleteInstanceProfileRequest, void> {
  readonly action = IamAction.DeleteInstanceProfile;
  override readonly access = { on: 'instanceProfile' };
  readonly validator = Joi.object({ InstanceProfileName: entityName.required() });

  constructor(private readonly profiles: InstanceProfileService) {
    super();
  }

  protected async handle(input: Valid<DeleteInstanceProfileRequest>, context: RequestContext): Promise<void> {
    await this.profiles.delete(await this.profiles.get(input.InstanceProfileName, context));
  }
}
