import type { DeleteResourcePolicyInput, DeleteResourcePolicyOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, revisionId } from '../../dynamodb.schemas.js';
import { PolicyService } from '../../policies/policy.service.js';

@Injectable()
export class DeleteResourcePolicyHandler extends AbstractActionHandler<
  DeleteResourcePolicyInput,
  DeleteResourcePolicyOutput
> {
  readonly action = DynamoDbAction.DeleteResourcePolicy;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, ExpectedRevisionId: revisionId });

  constructor(private readonly policies: PolicyService) {
    super();
  }

  protected async handle(
    input: Valid<DeleteResourcePolicyInput>,
    context: RequestContext,
  ): Promise<DeleteResourcePolicyOutput> {
    const deleted = await this.policies.delete(input.ResourceArn, input.ExpectedRevisionId, context);
    return { RevisionId: deleted?.revision };
  }
}
