import type { AddRoleToInstanceProfileRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class AddRoleToInstanceProfileHandler extends AbstractActionHandler<AddRoleToInstanceProfileRequest, void> {
  readonly action = IamAction.AddRoleToInstanceProfile;
  override readonly access = [{ on: 'instanceProfile' }, { action: 'iam:PassRole', on: 'passedRole' }];
  readonly validator = Joi.object({ InstanceProfileName: entityName.required(), RoleName: shortName.required() });

  constructor(
    private readonly profiles: InstanceProfileService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<AddRoleToInstanceProfileRequest>, context: RequestContext): Promise<void> {
    const profile = await this.profiles.get(input.InstanceProfileName, context);
    await this.profiles.addRole(profile, await this.directory.modifiableRole(input.RoleName, context));
  }
}
