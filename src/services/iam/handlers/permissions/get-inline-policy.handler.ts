import type {
  GetGroupPolicyRequest,
  GetRolePolicyRequest,
  GetUserPolicyRequest,
  PolicyDetail,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, identityNames } from '../../iam.schemas.js';
import { IdentityDirectory, type IdentityNames } from '../../identities/identity-directory.js';
import { IDENTITY_KINDS, kindOf } from '../../identities/identity.entity.js';
import { InlinePolicyService } from '../../policies/inline-policy.service.js';
import { encodeDocument } from '../../policies/policy-document.js';

@Injectable()
export class GetInlinePolicyHandler extends AbstractActionHandler<
  GetUserPolicyRequest | GetGroupPolicyRequest | GetRolePolicyRequest,
  IdentityNames & PolicyDetail
> {
  readonly action = [IamAction.GetUserPolicy, IamAction.GetGroupPolicy, IamAction.GetRolePolicy];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, PolicyName: entityName.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly inlinePolicies: InlinePolicyService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetUserPolicyRequest | GetGroupPolicyRequest | GetRolePolicyRequest>,
    context: RequestContext,
  ): Promise<IdentityNames & PolicyDetail> {
    const identity = await this.directory.subjectOf(input, context);
    const { name, document } = await this.inlinePolicies.get(identity, input.PolicyName);
    const member = `${IDENTITY_KINDS[kindOf(identity)].noun}Name`;
    return { [member]: identity.name, PolicyName: name, PolicyDocument: encodeDocument(document) };
  }
}
