import type { SetDefaultPolicyVersionRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, policyVersionId } from '../../iam.schemas.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class SetDefaultPolicyVersionHandler extends AbstractActionHandler<SetDefaultPolicyVersionRequest, void> {
  readonly action = IamAction.SetDefaultPolicyVersion;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required(), VersionId: policyVersionId.required() });

  constructor(
    private readonly policies: PolicyService,
    private readonly policyDirectory: PolicyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<SetDefaultPolicyVersionRequest>, context: RequestContext): Promise<void> {
    await this.policies.setDefaultVersion(await this.policyDirectory.getOwn(input.PolicyArn, context), input.VersionId);
  }
}
