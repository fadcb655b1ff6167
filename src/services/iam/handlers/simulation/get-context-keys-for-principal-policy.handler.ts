import type { GetContextKeysForPolicyResponse, GetContextKeysForPrincipalPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { contextKeysOf } from '../../../../policy/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { inputPolicies } from '../../simulation/simulated-policy.js';
import { policyInputList } from '../../simulation/simulation.schemas.js';
import { SimulationService } from '../../simulation/simulation.service.js';

@Injectable()
export class GetContextKeysForPrincipalPolicyHandler extends AbstractActionHandler<
  GetContextKeysForPrincipalPolicyRequest,
  GetContextKeysForPolicyResponse
> {
  readonly action = IamAction.GetContextKeysForPrincipalPolicy;
  override readonly access = { on: 'policySource' };
  readonly validator = Joi.object({ PolicySourceArn: arn.required(), PolicyInputList: policyInputList });

  constructor(
    private readonly simulator: SimulationService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetContextKeysForPrincipalPolicyRequest>,
    context: RequestContext,
  ): Promise<GetContextKeysForPolicyResponse> {
    const { identity } = await this.simulator.subjectFor(
      context,
      await this.directory.atArn(input.PolicySourceArn, context),
    );
    const policies = [...identity, ...inputPolicies('PolicyInputList', input.PolicyInputList)];
    return { ContextKeyNames: policies.flatMap(({ policy }) => contextKeysOf(policy)) };
  }
}
