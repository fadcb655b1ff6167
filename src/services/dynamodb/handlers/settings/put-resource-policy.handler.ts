import type { PutResourcePolicyInput, PutResourcePolicyOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, revisionId } from '../../dynamodb.schemas.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class PutResourcePolicyHandler extends AbstractActionHandler<PutResourcePolicyInput, PutResourcePolicyOutput> {
  readonly action = DynamoDbAction.PutResourcePolicy;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({
    ResourceArn: resourceArn,
    Policy: text().required(),
    ExpectedRevisionId: revisionId,
  });

  constructor(private readonly policies: PolicyService) {
    super();
  }

  protected async handle(
    input: Valid<PutResourcePolicyInput>,
    context: RequestContext,
  ): Promise<PutResourcePolicyOutput> {
    const { revision } = await this.policies.put(input.ResourceArn, input.Policy, input.ExpectedRevisionId, context);
    return { RevisionId: revision };
  }
}
