import type { DescribeEventsInput, DescribeEventsOutput, OperationEvent } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetDirectory } from '../../change-sets/change-set-directory.js';
import { invalid, noSuchStack } from '../../cloudformation.errors.js';
import { changeSetName, paged, stackName } from '../../cloudformation.schemas.js';
import { EventService } from '../../stacks/event.service.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class DescribeEventsHandler extends AbstractActionHandler<DescribeEventsInput, DescribeEventsOutput> {
  readonly action = CloudFormationAction.DescribeEvents;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: stackName, ChangeSetName: changeSetName, ...paged });

  constructor(
    private readonly directory: StackDirectory,
    private readonly events: EventService,
    private readonly changeSetDirectory: ChangeSetDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DescribeEventsInput>, context: RequestContext): Promise<DescribeEventsOutput> {
    const { StackName, ChangeSetName, OperationId: operationId } = input;
    if (ChangeSetName !== undefined) {
      await this.changeSetDirectory.named({ StackName, ChangeSetName }, context);
      // A change set's only events are those of validations that AWS runs ahead of an update, and local-aws does not.
      return { OperationEvents: [] };
    }
    const nameOrId = StackName ?? (operationId && (await this.events.stackIdOf(context, operationId)));
    if (!nameOrId) {
      throw invalid('Specify a StackName, a ChangeSetName or the OperationId of an existing operation.');
    }
    const filter = { operationId, onlyFailures: input.Filters?.FailedEvents };
    const { items, nextToken } = await this.events.list(
      await this.directory.named(nameOrId, context, noSuchStack),
      input.NextToken,
      filter,
    );
    const OperationEvents = items.map((event): OperationEvent => ({
      ...event,
      EventType:
        event.PhysicalResourceId === event.StackId
          ? 'STACK_EVENT'
          : event.ResourceStatus?.endsWith('FAILED')
            ? 'PROVISIONING_ERROR'
            : 'PROGRESS_EVENT',
    }));
    return { OperationEvents, NextToken: nextToken };
  }
}
