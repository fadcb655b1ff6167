import type { DescribeStackResourceInput, DescribeStackResourceOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { invalid } from '../../cloudformation.errors.js';
import { ResourceRowService } from '../../stacks/resource-row.service.js';
import { describeResource } from '../../stacks/resource.entity.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class DescribeStackResourceHandler extends AbstractActionHandler<
  DescribeStackResourceInput,
  DescribeStackResourceOutput
> {
  readonly action = CloudFormationAction.DescribeStackResource;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required(), LogicalResourceId: text().required() });

  constructor(
    private readonly directory: StackDirectory,
    private readonly resources: ResourceRowService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DescribeStackResourceInput>,
    context: RequestContext,
  ): Promise<DescribeStackResourceOutput> {
    const stack = await this.directory.named(input.StackName, context);
    const resource = await this.resources.find(stack, input.LogicalResourceId);
    if (!resource) {
      throw invalid(`Resource ${input.LogicalResourceId} does not exist for stack ${input.StackName}`);
    }
    const { Timestamp, ...described } = describeResource(stack, resource);
    return {
      StackResourceDetail: {
        ...described,
        LastUpdatedTimestamp: Timestamp,
        Metadata: JSON.stringify(resource.current?.metadata ?? {}),
      },
    };
  }
}
