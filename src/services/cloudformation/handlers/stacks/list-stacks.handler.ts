import type { ListStacksInput, ListStacksOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paged } from '../../cloudformation.schemas.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

const stackStatus = oneOf(
  'CREATE_IN_PROGRESS',
  'CREATE_FAILED',
  'CREATE_COMPLETE',
  'ROLLBACK_IN_PROGRESS',
  'ROLLBACK_FAILED',
  'ROLLBACK_COMPLETE',
  'DELETE_IN_PROGRESS',
  'DELETE_FAILED',
  'DELETE_COMPLETE',
  'UPDATE_IN_PROGRESS',
  'UPDATE_COMPLETE_CLEANUP_IN_PROGRESS',
  'UPDATE_COMPLETE',
  'UPDATE_FAILED',
  'UPDATE_ROLLBACK_IN_PROGRESS',
  'UPDATE_ROLLBACK_FAILED',
  'UPDATE_ROLLBACK_COMPLETE_CLEANUP_IN_PROGRESS',
  'UPDATE_ROLLBACK_COMPLETE',
  'REVIEW_IN_PROGRESS',
  'IMPORT_IN_PROGRESS',
  'IMPORT_COMPLETE',
  'IMPORT_ROLLBACK_IN_PROGRESS',
  'IMPORT_ROLLBACK_FAILED',
  'IMPORT_ROLLBACK_COMPLETE',
);

@Injectable()
export class ListStacksHandler extends AbstractActionHandler<ListStacksInput, ListStacksOutput> {
  readonly action = CloudFormationAction.ListStacks;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ StackStatusFilter: listOf(stackStatus), ...paged });

  constructor(private readonly directory: StackDirectory) {
    super();
  }

  protected async handle(input: Valid<ListStacksInput>, context: RequestContext): Promise<ListStacksOutput> {
    // The filter may repeat a status more often than a query has room for.
    const status = input.StackStatusFilter?.length ? { in: [...new Set(input.StackStatusFilter)] } : undefined;
    const { items, nextToken } = await this.directory.list(context, status, input.NextToken);
    return { StackSummaries: items.map((stack) => stack.summarise()), NextToken: nextToken };
  }
}
