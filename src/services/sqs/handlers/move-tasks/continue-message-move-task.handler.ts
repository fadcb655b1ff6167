import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { CONTINUE_MOVE_TASK, MoveTaskService } from '../../move-tasks/move-task.service.js';

@Injectable()
export class ContinueMessageMoveTaskHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = CONTINUE_MOVE_TASK;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly tasks: MoveTaskService) {
    super();
  }

  protected async handle({ key }: JobInput): Promise<void> {
    await this.tasks.continue(key);
  }
}
