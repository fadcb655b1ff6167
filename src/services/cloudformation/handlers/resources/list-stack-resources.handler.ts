import type { ListStackResourcesInput, ListStackResourcesOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { pageOf, text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paged, pageRequest } from '../../cloudformation.schemas.js';
import { ResourceRowService } from '../../stacks/resource-row.service.js';
import { describeResource } from '../../stacks/resource.entity.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class ListStackResourcesHandler extends AbstractActionHandler<
  ListStackResourcesInput,
  ListStackResourcesOutput
> {
  readonly action = CloudFormationAction.ListStackResources;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: text().required(), ...paged });

  constructor(
    private readonly directory: StackDirectory,
    private readonly resources: ResourceRowService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListStackResourcesInput>,
    context: RequestContext,
  ): Promise<ListStackResourcesOutput> {
    const stack = await this.directory.named(input.StackName, context);
    const all = [...(await this.resources.of(stack)).values()];
    const { items, nextToken } = await pageOf(pageRequest(input.NextToken), ({ logicalId }) => logicalId, all);
    const StackResourceSummaries = items
      .map((resource) => describeResource(stack, resource))
      .map(({ Timestamp, ...described }) => ({ ...described, LastUpdatedTimestamp: Timestamp }));
    return { StackResourceSummaries, NextToken: nextToken };
  }
}
