import type { UpdateAssumeRolePolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { policyDocument, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { RoleService } from '../../identities/role.service.js';

@Injectable()
export class UpdateAssumeRolePolicyHandler extends AbstractActionHandler<UpdateAssumeRolePolicyRequest, void> {
  readonly action = IamAction.UpdateAssumeRolePolicy;
  override readonly access = { on: 'role' };
  readonly validator = Joi.object({ RoleName: shortName.required(), PolicyDocument: policyDocument.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly roles: RoleService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateAssumeRolePolicyRequest>, context: RequestContext): Promise<void> {
    const role = await this.directory.modifiableRole(input.RoleName, context);
    await this.roles.setTrustPolicy(context, role, input.PolicyDocument);
  }
}
