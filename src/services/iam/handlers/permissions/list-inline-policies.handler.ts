import type { ListUserPoliciesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { byName, listAll, type Paging } from '../../iam.paging.js';
import { identityNames, paging } from '../../iam.schemas.js';
import { IdentityDirectory, type IdentityNames } from '../../identities/identity-directory.js';
import { InlinePolicyService } from '../../policies/inline-policy.service.js';

@Injectable()
export class ListInlinePoliciesHandler extends AbstractActionHandler<IdentityNames & Paging, ListUserPoliciesResponse> {
  readonly action = [IamAction.ListUserPolicies, IamAction.ListGroupPolicies, IamAction.ListRolePolicies];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly inlinePolicies: InlinePolicyService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<IdentityNames & Paging>,
    context: RequestContext,
  ): Promise<ListUserPoliciesResponse> {
    const identity = await this.directory.subjectOf(input, context);
    const [policies, continuation] = await listAll(input, await this.inlinePolicies.allOf(identity), byName);
    return { PolicyNames: policies.map(({ name }) => name), ...continuation };
  }
}
