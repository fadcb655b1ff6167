import type { GetPolicyRequest, GetPolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';
import { summarisePolicy } from '../../policies/managed-policy.entity.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';

@Injectable()
export class GetPolicyHandler extends AbstractActionHandler<GetPolicyRequest, GetPolicyResponse> {
  readonly action = IamAction.GetPolicy;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required() });

  constructor(private readonly policyDirectory: PolicyDirectory) {
    super();
  }

  protected async handle(input: Valid<GetPolicyRequest>, context: RequestContext): Promise<GetPolicyResponse> {
    const policy = await this.policyDirectory.get(input.PolicyArn, context);
    const usage = await this.policyDirectory.usage(context, policy.arn);
    const details = { Description: policy.description ?? undefined, Tags: tagsIfAny(policy) ?? [] };
    return { Policy: { ...summarisePolicy(policy, usage.get(policy.arn)), ...details } };
  }
}
