import type { GetResourcePolicyInput, GetResourcePolicyOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn } from '../../dynamodb.schemas.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class GetResourcePolicyHandler extends AbstractActionHandler<GetResourcePolicyInput, GetResourcePolicyOutput> {
  readonly action = DynamoDbAction.GetResourcePolicy;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({ ResourceArn: resourceArn });

  constructor(private readonly policies: PolicyService) {
    super();
  }

  protected async handle(
    input: Valid<GetResourcePolicyInput>,
    context: RequestContext,
  ): Promise<GetResourcePolicyOutput> {
    const { document, revision } = await this.policies.get(input.ResourceArn, context);
    return { Policy: document, RevisionId: revision };
  }
}
