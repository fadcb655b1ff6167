import type { ContinueUpdateRollbackInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import { operationMembers, stackName } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class ContinueUpdateRollbackHandler extends AbstractActionHandler<ContinueUpdateRollbackInput, void> {
  readonly action = CloudFormationAction.ContinueUpdateRollback;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({
    StackName: stackName.required(),
    ResourcesToSkip: listOf(text({ pattern: /[a-zA-Z0-9]+|[a-zA-Z][-a-zA-Z0-9]*\.[a-zA-Z0-9]+/ })),
    ...operationMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly stacks: StackService,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: Valid<ContinueUpdateRollbackInput>, context: RequestContext): Promise<void> {
    await this.operations.startAndWait((transacted) => this.stacks.continueRollback(input, transacted), context);
  }
}
