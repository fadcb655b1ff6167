import type { RemoveRoleFromInstanceProfileRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class RemoveRoleFromInstanceProfileHandler extends AbstractActionHandler<
  RemoveRoleFromInstanceProfileRequest,
  void
> {
  readonly action = IamAction.RemoveRoleFromInstanceProfile;
  override readonly access = { on: 'instanceProfile' };
  readonly validator = Joi.object({ InstanceProfileName: entityName.required(), RoleName: shortName.required() });

  constructor(
    private readonly profiles: InstanceProfileService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<RemoveRoleFromInstanceProfileRequest>, context: RequestContext): Promise<void> {
    const profile = await this.profiles.get(input.InstanceProfileName, context);
    await this.profiles.removeRole(profile, await this.directory.get('role', input.RoleName, context));
  }
}
