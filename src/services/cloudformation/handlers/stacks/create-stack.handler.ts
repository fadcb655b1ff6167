import type { CreateStackInput, CreateStackOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import {
  newName,
  onFailure,
  operationMembers,
  policyBody,
  revisionMembers,
  url,
} from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';
import { StackService } from '../../stacks/stack.service.js';
import { TemplateReader } from '../../stacks/template-reader.js';

@Injectable()
export class CreateStackHandler extends AbstractActionHandler<CreateStackInput, CreateStackOutput> {
  readonly action = CloudFormationAction.CreateStack;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({
    StackName: newName.required(),
    OnFailure: onFailure,
    TimeoutInMinutes: integer({ min: 1 }),
    StackPolicyBody: policyBody,
    StackPolicyURL: url,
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

  protected async handle(input: Valid<CreateStackInput>, context: RequestContext): Promise<CreateStackOutput> {
    const body = await this.reader.template(input, context);
    const policy = await this.reader.either('StackPolicy', input.StackPolicyBody, input.StackPolicyURL, context);
    const stack = await this.operations.startAndWait(
      (transacted) => this.stacks.create({ ...input, body, policy }, transacted),
      context,
    );
    return { StackId: stack.id, OperationId: stack.state.lastOperation?.id };
  }
}
