import type { DeletePolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class DeletePolicyHandler extends AbstractActionHandler<DeletePolicyRequest, void> {
  readonly action = IamAction.DeletePolicy;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required() });

  constructor(
    private readonly policies: PolicyService,
    private readonly policyDirectory: PolicyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeletePolicyRequest>, context: RequestContext): Promise<void> {
    await this.policies.delete(context, await this.policyDirectory.getOwn(input.PolicyArn, context));
  }
}
