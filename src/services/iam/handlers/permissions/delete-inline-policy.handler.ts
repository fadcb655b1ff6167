import type { DeleteGroupPolicyRequest, DeleteRolePolicyRequest, DeleteUserPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, identityNames } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { InlinePolicyService } from '../../policies/inline-policy.service.js';

@Injectable()
export class DeleteInlinePolicyHandler extends AbstractActionHandler<
  DeleteUserPolicyRequest | DeleteGroupPolicyRequest | DeleteRolePolicyRequest,
  void
> {
  readonly action = [IamAction.DeleteUserPolicy, IamAction.DeleteGroupPolicy, IamAction.DeleteRolePolicy];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, PolicyName: entityName.required() });

  constructor(
    private readonly inlinePolicies: InlinePolicyService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteUserPolicyRequest | DeleteGroupPolicyRequest | DeleteRolePolicyRequest>,
    context: RequestContext,
  ): Promise<void> {
    await this.inlinePolicies.delete(await this.directory.subjectOf(input, context), input.PolicyName);
  }
}
