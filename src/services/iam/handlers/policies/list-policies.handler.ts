import type { ListPoliciesRequest, ListPoliciesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { listAll } from '../../iam.paging.js';
import { paging, policyPath, policyUsage } from '../../iam.schemas.js';
import { summarisePolicy, UNUSED } from '../../policies/managed-policy.entity.js';
import { PolicyDirectory, policyKey } from '../../policies/policy-directory.js';

@Injectable()
export class ListPoliciesHandler extends AbstractActionHandler<ListPoliciesRequest, ListPoliciesResponse> {
  readonly action = IamAction.ListPolicies;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    Scope: oneOf('All', 'AWS', 'Local'),
    PathPrefix: policyPath,
    PolicyUsageFilter: policyUsage,
    ...paging,
  });

  constructor(private readonly policyDirectory: PolicyDirectory) {
    super();
  }

  protected async handle(input: Valid<ListPoliciesRequest>, context: RequestContext): Promise<ListPoliciesResponse> {
    const { PathPrefix = '/', OnlyAttached, PolicyUsageFilter } = input;
    const usage = await this.policyDirectory.usage(context);
    const matching = (await this.policyDirectory.all(context, input.Scope ?? 'All')).filter((policy) => {
      const { attachments, boundaries } = usage.get(policy.arn) ?? UNUSED;
      const uses = { PermissionsPolicy: attachments, PermissionsBoundary: boundaries, Any: attachments + boundaries };
      const mustBeUsed = OnlyAttached === true || PolicyUsageFilter !== undefined;
      return policy.path.startsWith(PathPrefix) && (!mustBeUsed || uses[PolicyUsageFilter ?? 'Any'] > 0);
    });
    const [policies, continuation] = await listAll(input, matching, policyKey);
    return { Policies: policies.map((policy) => summarisePolicy(policy, usage.get(policy.arn))), ...continuation };
  }
}
