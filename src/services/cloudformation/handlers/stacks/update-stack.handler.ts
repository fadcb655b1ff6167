import type { UpdateStackInput, UpdateStackOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import { operationMembers, policyBody, revisionMembers, stackName, url } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackService } from '../../stacks/stack.service.js';
import { TemplateReader } from '../../stacks/template-reader.js';

@Injectable()
export class UpdateStackHandler extends AbstractActionHandler<UpdateStackInput, UpdateStackOutput> {
  readonly action = CloudFormationAction.UpdateStack;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({
    StackName: stackName.required(),
    StackPolicyBody: policyBody,
    StackPolicyURL: url,
    StackPolicyDuringUpdateBody: policyBody,
    StackPolicyDuringUpdateURL: url,
    ...revisionMembers,
    ...operationMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly stacks: StackService,
    private readonly operations: Operations,
    private readonly reader: TemplateReader,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateStackInput>, context: RequestContext): Promise<UpdateStackOutput> {
    const body = await this.reader.template(input, context);
    const policy = await this.reader.either('StackPolicy', input.StackPolicyBody, input.StackPolicyURL, context);
    const policyDuringUpdate = await this.reader.either(
      'StackPolicyDuringUpdate',
      input.StackPolicyDuringUpdateBody,
      input.StackPolicyDuringUpdateURL,
      context,
    );
    const stack = await this.operations.startAndWait(
      (transacted) => this.stacks.update({ ...input, body, policy, policyDuringUpdate }, transacted),
      context,
    );
    return { StackId: stack.id, OperationId: stack.state.lastOperation?.id };
  }
}
