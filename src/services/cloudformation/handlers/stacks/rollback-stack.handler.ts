import type { RollbackStackInput, RollbackStackOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import { operationMembers, stackName } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class RollbackStackHandler extends AbstractActionHandler<RollbackStackInput, RollbackStackOutput> {
  readonly action = CloudFormationAction.RollbackStack;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({ StackName: stackName.required(), ...operationMembers });
  override readonly transactional = false;

  constructor(
    private readonly stacks: StackService,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: Valid<RollbackStackInput>, context: RequestContext): Promise<RollbackStackOutput> {
    const stack = await this.operations.startAndWait((transacted) => this.stacks.rollBack(input, transacted), context);
    return { StackId: stack.id, OperationId: stack.state.lastOperation?.id };
  }
}
