import type { SimulatePolicyResponse, SimulatePrincipalPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { simulate } from '../../simulation/simulate.js';
import { inputPolicies } from '../../simulation/simulated-policy.js';
import { policyExclusions, policyInputList, simulation } from '../../simulation/simulation.schemas.js';
import { SimulationService } from '../../simulation/simulation.service.js';

@Injectable()
export class SimulatePrincipalPolicyHandler extends AbstractActionHandler<
  SimulatePrincipalPolicyRequest,
  SimulatePolicyResponse
> {
  readonly action = IamAction.SimulatePrincipalPolicy;
  override readonly access = { on: 'policySource' };
  readonly validator = Joi.object({
    PolicySourceArn: arn.required(),
    PolicyInputList: policyInputList,
    PolicyExclusionList: policyExclusions,
    ...simulation,
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly simulator: SimulationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<SimulatePrincipalPolicyRequest>,
    context: RequestContext,
  ): Promise<SimulatePolicyResponse> {
    const source = await this.directory.atArn(input.PolicySourceArn, context);
    const subject = await this.simulator.subjectFor(context, source, input.PolicyExclusionList);
    const identity = [...subject.identity, ...inputPolicies('PolicyInputList', input.PolicyInputList)];
    return simulate(input, { ...subject, identity });
  }
}
