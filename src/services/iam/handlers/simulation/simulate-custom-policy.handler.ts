import type { SimulateCustomPolicyRequest, SimulatePolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, unsupportedOperation, type Valid } from '../../../../runtime/index.js';
import * as errors from '../../iam.errors.js';
import { simulate } from '../../simulation/simulate.js';
import { inputPolicies } from '../../simulation/simulated-policy.js';
import { policyInputList, simulation } from '../../simulation/simulation.schemas.js';

@Injectable()
export class SimulateCustomPolicyHandler extends AbstractActionHandler<
  SimulateCustomPolicyRequest,
  SimulatePolicyResponse
> {
  readonly action = IamAction.SimulateCustomPolicy;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PolicyInputList: policyInputList.required(), ...simulation });

  protected async handle(
    input: Valid<SimulateCustomPolicyRequest>,
    context: RequestContext,
  ): Promise<SimulatePolicyResponse> {
    if (input.OrderedOrganizationPolicyInputList?.length) {
      throw unsupportedOperation('local-aws does not simulate the policies of AWS Organizations.');
    }
    if (input.ResourcePolicy !== undefined && input.CallerArn === undefined) {
      throw errors.invalidInput('CallerArn is required when a ResourcePolicy is given.');
    }
    return simulate(input, {
      identity: inputPolicies('PolicyInputList', input.PolicyInputList),
      principal: { kind: 'user', accountId: context.accountId, arn: '' },
      context: {},
    });
  }
}
