import type { DescribeStacksInput, DescribeStacksOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paged } from '../../cloudformation.schemas.js';
import { StackDirectory } from '../../stacks/stack-directory.js';
import { StackService } from '../../stacks/stack.service.js';

@Injectable()
export class DescribeStacksHandler extends AbstractActionHandler<DescribeStacksInput, DescribeStacksOutput> {
  readonly action = CloudFormationAction.DescribeStacks;
  override readonly access = [{ on: 'stack' }, { action: 'cloudformation:ListStacks', on: 'everyStack' }];
  readonly validator = Joi.object({ ...paged });

  constructor(
    private readonly directory: StackDirectory,
    private readonly stacks: StackService,
  ) {
    super();
  }

  protected async handle(input: Valid<DescribeStacksInput>, context: RequestContext): Promise<DescribeStacksOutput> {
    if (input.StackName) {
      return { Stacks: [await this.stacks.describe(await this.directory.named(input.StackName, context))] };
    }
    const { items, nextToken } = await this.directory.list(context, { not: 'DELETE_COMPLETE' }, input.NextToken);
    const Stacks = [];
    for (const stack of items) {
      Stacks.push(await this.stacks.describe(stack));
    }
    return { Stacks, NextToken: nextToken };
  }
}
