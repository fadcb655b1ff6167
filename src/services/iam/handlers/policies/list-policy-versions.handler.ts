import type { ListPolicyVersionsRequest, ListPolicyVersionsResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { numericKey, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { listAll } from '../../iam.paging.js';
import { arn, paging } from '../../iam.schemas.js';
import { summariseVersion } from '../../policies/managed-policy.entity.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';

@Injectable()
export class ListPolicyVersionsHandler extends AbstractActionHandler<
  ListPolicyVersionsRequest,
  ListPolicyVersionsResponse
> {
  readonly action = IamAction.ListPolicyVersions;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({ PolicyArn: arn.required(), ...paging });

  constructor(private readonly policyDirectory: PolicyDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListPolicyVersionsRequest>,
    context: RequestContext,
  ): Promise<ListPolicyVersionsResponse> {
    const policy = await this.policyDirectory.get(input.PolicyArn, context);
    const [versions, continuation] = await listAll(input, await this.policyDirectory.versionsOf(policy), ({ number }) =>
      numericKey(Number.MAX_SAFE_INTEGER - number),
    );
    return { Versions: versions.map((version) => summariseVersion(policy, version)), ...continuation };
  }
}
