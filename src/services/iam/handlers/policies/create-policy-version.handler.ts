import type { CreatePolicyVersionRequest, CreatePolicyVersionResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, policyDocument } from '../../iam.schemas.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class CreatePolicyVersionHandler extends AbstractActionHandler<
  CreatePolicyVersionRequest,
  CreatePolicyVersionResponse
> {
  readonly action = IamAction.CreatePolicyVersion;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required(), PolicyDocument: policyDocument.required() });

  constructor(
    private readonly policyDirectory: PolicyDirectory,
    private readonly policies: PolicyService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreatePolicyVersionRequest>,
    context: RequestContext,
  ): Promise<CreatePolicyVersionResponse> {
    const policy = await this.policyDirectory.getOwn(input.PolicyArn, context);
    return { PolicyVersion: await this.policies.addVersion(policy, input.PolicyDocument, input.SetAsDefault) };
  }
}
