import type { DeleteStackInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import { operationMembers } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class DeleteStackHandler extends AbstractActionHandler<DeleteStackInput, void> {
  readonly action = CloudFormationAction.DeleteStack;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({
    StackName: text().required(),
    DeletionMode: oneOf('STANDARD', 'FORCE_DELETE_STACK'),
    ...operationMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly stacks: StackService,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteStackInput>, context: RequestContext): Promise<void> {
    await this.operations.startAndWait((transacted) => this.stacks.delete(input, transacted), context);
  }
}
