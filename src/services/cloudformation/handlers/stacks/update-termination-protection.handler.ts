import type {
  UpdateTerminationProtectionInput,
  UpdateTerminationProtectionOutput,
} from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchStack } from '../../cloudformation.errors.js';
import { stackName } from '../../cloudformation.schemas.js';
import { StackDirectory } from '../../stacks/stack-directory.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class UpdateTerminationProtectionHandler extends AbstractActionHandler<
  UpdateTerminationProtectionInput,
  UpdateTerminationProtectionOutput
> {
  readonly action = CloudFormationAction.UpdateTerminationProtection;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({
    StackName: stackName.required(),
    EnableTerminationProtection: Joi.boolean().required(),
  });

  constructor(
    private readonly directory: StackDirectory,
    private readonly stacks: StackService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UpdateTerminationProtectionInput>,
    context: RequestContext,
  ): Promise<UpdateTerminationProtectionOutput> {
    const stack = await this.directory.named(input.StackName, context, noSuchStack);
    await this.stacks.protect(stack, input.EnableTerminationProtection);
    return { StackId: stack.id };
  }
}
