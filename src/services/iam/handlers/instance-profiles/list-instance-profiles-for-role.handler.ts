import type { ListInstanceProfilesForRoleRequest, ListInstanceProfilesForRoleResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paging, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { InstanceProfileService } from '../../identities/instance-profile.service.js';

@Injectable()
export class ListInstanceProfilesForRoleHandler extends AbstractActionHandler<
  ListInstanceProfilesForRoleRequest,
  ListInstanceProfilesForRoleResponse
> {
  readonly action = IamAction.ListInstanceProfilesForRole;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required(), ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly profiles: InstanceProfileService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListInstanceProfilesForRoleRequest>,
    context: RequestContext,
  ): Promise<ListInstanceProfilesForRoleResponse> {
    const role = await this.directory.get('role', input.RoleName, context);
    const [InstanceProfiles, continuation] = await this.profiles.list(context, input, role);
    return { InstanceProfiles, ...continuation };
  }
}
