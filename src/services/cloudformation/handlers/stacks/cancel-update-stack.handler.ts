import type { CancelUpdateStackInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchStack } from '../../cloudformation.errors.js';
import { operationMembers } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackDirectory } from '../../stacks/stack-directory.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class CancelUpdateStackHandler extends AbstractActionHandler<CancelUpdateStackInput, void> {
  readonly action = CloudFormationAction.CancelUpdateStack;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required(), ...operationMembers });
  override readonly transactional = false;

  constructor(
    private readonly directory: StackDirectory,
    private readonly stacks: StackService,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: Valid<CancelUpdateStackInput>, context: RequestContext): Promise<void> {
    await this.operations.startAndWait(
      async (transacted) =>
        this.stacks.cancelUpdate(await this.directory.named(input.StackName, transacted, noSuchStack)),
      context,
    );
  }
}
