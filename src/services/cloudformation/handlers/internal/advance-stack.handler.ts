import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { Operations } from '../../engine/operations.js';
import { ADVANCE_STACK } from '../../engine/phases.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

/** Takes one step of a stack's operation. */
@Injectable()
export class AdvanceStackHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = ADVANCE_STACK;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: StackDirectory,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: JobInput, context: RequestContext): Promise<void> {
    const stack = await this.directory.lookUp(input.key, context);
    if (stack) {
      await this.operations.advance(stack, context);
    }
  }
}
