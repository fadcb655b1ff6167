import type { DescribeStackEventsInput, DescribeStackEventsOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchStack } from '../../cloudformation.errors.js';
import { paged } from '../../cloudformation.schemas.js';
import { EventService } from '../../stacks/event.service.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class DescribeStackEventsHandler extends AbstractActionHandler<
  DescribeStackEventsInput,
  DescribeStackEventsOutput
> {
  readonly action = CloudFormationAction.DescribeStackEvents;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required(), ...paged });

  constructor(
    private readonly directory: StackDirectory,
    private readonly events: EventService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DescribeStackEventsInput>,
    context: RequestContext,
  ): Promise<DescribeStackEventsOutput> {
    const stack = await this.directory.named(input.StackName, context, noSuchStack);
    const { items, nextToken } = await this.events.list(stack, input.NextToken);
    return { StackEvents: items, NextToken: nextToken };
  }
}
