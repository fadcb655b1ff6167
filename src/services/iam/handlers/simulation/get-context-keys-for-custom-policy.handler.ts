import type { GetContextKeysForCustomPolicyRequest, GetContextKeysForPolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { IamAction } from '../../../../generated/actions/iam.js';
import { contextKeysOf } from '../../../../policy/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { inputPolicies } from '../../simulation/simulated-policy.js';
import { policyInputList } from '../../simulation/simulation.schemas.js';

@Injectable()
export class GetContextKeysForCustomPolicyHandler extends AbstractActionHandler<
  GetContextKeysForCustomPolicyRequest,
  GetContextKeysForPolicyResponse
> {
  readonly action = IamAction.GetContextKeysForCustomPolicy;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PolicyInputList: policyInputList.required() });

  protected async handle(input: Valid<GetContextKeysForCustomPolicyRequest>): Promise<GetContextKeysForPolicyResponse> {
    const policies = inputPolicies('PolicyInputList', input.PolicyInputList);
    return { ContextKeyNames: policies.flatMap(({ policy }) => contextKeysOf(policy)) };
  }
}
