import type { PutGroupPolicyRequest, PutRolePolicyRequest, PutUserPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, identityNames, policyDocument } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { InlinePolicyService } from '../../policies/inline-policy.service.js';

@Injectable()
export class PutInlinePolicyHandler extends AbstractActionHandler<
  PutUserPolicyRequest | PutGroupPolicyRequest | PutRolePolicyRequest,
  void
> {
  readonly action = [IamAction.PutUserPolicy, IamAction.PutGroupPolicy, IamAction.PutRolePolicy];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({
    ...identityNames,
    PolicyName: entityName.required(),
    PolicyDocument: policyDocument.required(),
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly inlinePolicies: InlinePolicyService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutUserPolicyRequest | PutGroupPolicyRequest | PutRolePolicyRequest>,
    context: RequestContext,
  ): Promise<void> {
    const identity = await this.directory.subjectOf(input, context);
    await this.inlinePolicies.put(identity, input.PolicyName, input.PolicyDocument);
  }
}
