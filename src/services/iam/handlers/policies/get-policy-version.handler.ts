import type { GetPolicyVersionRequest, GetPolicyVersionResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, policyVersionId } from '../../iam.schemas.js';
import { describeVersion } from '../../policies/managed-policy.entity.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';

@Injectable()
export class GetPolicyVersionHandler extends AbstractActionHandler<GetPolicyVersionRequest, GetPolicyVersionResponse> {
  readonly action = IamAction.GetPolicyVersion;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required(), VersionId: policyVersionId.required() });

  constructor(private readonly policyDirectory: PolicyDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetPolicyVersionRequest>,
    context: RequestContext,
  ): Promise<GetPolicyVersionResponse> {
    const policy = await this.policyDirectory.get(input.PolicyArn, context);
    return { PolicyVersion: describeVersion(policy, await this.policyDirectory.version(policy, input.VersionId)) };
  }
}
