import type { CreatePolicyRequest, CreatePolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { entityName, policyDocument, policyPath, tags } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';
import { summarisePolicy } from '../../policies/managed-policy.entity.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class CreatePolicyHandler extends AbstractActionHandler<CreatePolicyRequest, CreatePolicyResponse> {
  readonly action = IamAction.CreatePolicy;
  override readonly access = [{ on: 'policy' }, { action: 'iam:TagPolicy', on: 'policy', when: 'Tags' }];
  readonly validator = Joi.object({
    PolicyName: entityName.required(),
    PolicyDocument: policyDocument.required(),
    Path: policyPath,
    Description: text({ max: 1000 }),
    Tags: tags,
  });

  constructor(private readonly policies: PolicyService) {
    super();
  }

  protected async handle(input: Valid<CreatePolicyRequest>, context: RequestContext): Promise<CreatePolicyResponse> {
    const policy = await this.policies.create(input, context);
    return { Policy: { ...summarisePolicy(policy), Tags: tagsIfAny(policy) } };
  }
}
