import type { GetStackPolicyInput, GetStackPolicyOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class GetStackPolicyHandler extends AbstractActionHandler<GetStackPolicyInput, GetStackPolicyOutput> {
  readonly action = CloudFormationAction.GetStackPolicy;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required() });

  constructor(private readonly directory: StackDirectory) {
    super();
  }

  protected async handle(input: Valid<GetStackPolicyInput>, context: RequestContext): Promise<GetStackPolicyOutput> {
    return { StackPolicyBody: (await this.directory.named(input.StackName, context)).state.policy };
  }
}
