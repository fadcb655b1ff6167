import type { GetRoleRequest, GetRoleResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { describeRole } from '../../identities/identity.entity.js';

@Injectable()
export class GetRoleHandler extends AbstractActionHandler<GetRoleRequest, GetRoleResponse> {
  readonly action = IamAction.GetRole;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required() });

  constructor(private readonly directory: IdentityDirectory) {
    super();
  }

  protected async handle(input: Valid<GetRoleRequest>, context: RequestContext): Promise<GetRoleResponse> {
    return { Role: describeRole(await this.directory.get('role', input.RoleName, context)) };
  }
}
