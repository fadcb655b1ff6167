import type { SetStackPolicyInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { policyBody, url } from '../../cloudformation.schemas.js';
import { StackDirectory } from '../../stacks/stack-directory.js';
import { StackService } from '../../stacks/stack.service.js';
import { TemplateReader } from '../../stacks/template-reader.js';

@Injectable()
export class SetStackPolicyHandler extends AbstractActionHandler<SetStackPolicyInput, void> {
  readonly action = CloudFormationAction.SetStackPolicy;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required(), StackPolicyBody: policyBody, StackPolicyURL: url });
  override readonly transactional = false;

  constructor(
    private readonly directory: StackDirectory,
    private readonly stacks: StackService,
    private readonly reader: TemplateReader,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<SetStackPolicyInput>, context: RequestContext): Promise<void> {
    const policy = await this.reader.either('StackPolicy', input.StackPolicyBody, input.StackPolicyURL, context);
    await this.database.within(context, async (transacted) =>
      this.stacks.setPolicy(await this.directory.named(input.StackName, transacted), policy),
    );
  }
}
