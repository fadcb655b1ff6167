import type { DeletePolicyVersionRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, policyVersionId } from '../../iam.schemas.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class DeletePolicyVersionHandler extends AbstractActionHandler<DeletePolicyVersionRequest, void> {
  readonly action = IamAction.DeletePolicyVersion;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required(), VersionId: policyVersionId.required() });

  constructor(
    private readonly policies: PolicyService,
    private readonly policyDirectory: PolicyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeletePolicyVersionRequest>, context: RequestContext): Promise<void> {
    await this.policies.deleteVersion(await this.policyDirectory.getOwn(input.PolicyArn, context), input.VersionId);
  }
}
