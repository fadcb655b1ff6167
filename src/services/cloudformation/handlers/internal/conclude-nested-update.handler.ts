import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { Operations } from '../../engine/operations.js';
import { CONCLUDE_NESTED_UPDATE } from '../../resources/stack.resource.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

interface Verdict {
  StackName: string;
  IsKept: boolean;
}

/** A parent stack tells a nested one to clean up after its update, or to roll it back. */
@Injectable()
export class ConcludeNestedUpdateHandler extends AbstractActionHandler<Verdict, void> {
  readonly action = CONCLUDE_NESTED_UPDATE;
  readonly validator = Joi.object({ StackName: text().required(), IsKept: Joi.boolean().required() });

  constructor(
    private readonly directory: StackDirectory,
    private readonly operations: Operations,
  ) {
    super();
  }

  protected async handle(input: Verdict, context: RequestContext): Promise<void> {
    await this.operations.conclude(await this.directory.named(input.StackName, context), input.IsKept, context);
  }
}
