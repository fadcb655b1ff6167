import type { ListMessageMoveTasksRequest, ListMessageMoveTasksResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeMoveTask } from '../../move-tasks/move-task.entity.js';
import { KEPT_TASKS, MoveTaskService } from '../../move-tasks/move-task.service.js';
import { ranged } from '../../sqs.schemas.js';

@Injectable()
export class ListMessageMoveTasksHandler extends AbstractActionHandler<
  ListMessageMoveTasksRequest,
  ListMessageMoveTasksResult
> {
  readonly action = SqsAction.ListMessageMoveTasks;
  override readonly access = { action: ['sqs:ListMessageMoveTasks', 'sqs:GetQueueAttributes'], on: 'source' };
  readonly validator = Joi.object({
    SourceArn: Joi.string().required(),
    MaxResults: ranged(1, KEPT_TASKS, 'Must be between 1 and 10, if provided.').default(1),
  });

  constructor(private readonly tasks: MoveTaskService) {
    super();
  }

  protected async handle(
    input: Valid<ListMessageMoveTasksRequest, 'MaxResults'>,
    context: RequestContext,
  ): Promise<ListMessageMoveTasksResult> {
    const source = await this.tasks.queueAt('SourceArn', input.SourceArn, context);
    const tasks = await this.tasks.list(source, input.MaxResults);
    return { Results: tasks.map(describeMoveTask) };
  }
}
