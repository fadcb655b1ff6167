import type { DescribeStackResourcesInput, DescribeStackResourcesOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { invalid } from '../../cloudformation.errors.js';
import { ResourceRowService } from '../../stacks/resource-row.service.js';
import { describeResource } from '../../stacks/resource.entity.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

const MAX_DESCRIBED = 100;

@Injectable()
export class DescribeStackResourcesHandler extends AbstractActionHandler<
  DescribeStackResourcesInput,
  DescribeStackResourcesOutput
> {
  readonly action = CloudFormationAction.DescribeStackResources;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({});

  constructor(
    private readonly directory: StackDirectory,
    private readonly resources: ResourceRowService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DescribeStackResourcesInput>,
    context: RequestContext,
  ): Promise<DescribeStackResourcesOutput> {
    const { StackName, PhysicalResourceId = '', LogicalResourceId } = input;
    if ((StackName === undefined) === (PhysicalResourceId === '')) {
      throw invalid('Either StackName or PhysicalResourceId must be specified, but not both.');
    }
    const nameOrId = StackName ?? (await this.resources.stackIdOf(context, PhysicalResourceId));
    if (nameOrId === undefined) {
      throw invalid(`Stack for ${PhysicalResourceId} does not exist`);
    }
    const stack = await this.directory.named(nameOrId, context);
    const resources = await this.resources.of(stack, LogicalResourceId === undefined ? undefined : [LogicalResourceId]);
    return {
      StackResources: [...resources.values()]
        .slice(0, MAX_DESCRIBED)
        .map((resource) => describeResource(stack, resource)),
    };
  }
}
