import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type TimerInput } from '../../../../runtime/index.js';
import { DeletionService } from '../../keys/deletion.service.js';
import { DELETE_KEY } from '../../keys/key.repository.js';

@Injectable()
export class CompleteKeyDeletionHandler extends AbstractActionHandler<TimerInput, void> {
  readonly action = DELETE_KEY;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly deletion: DeletionService) {
    super();
  }

  protected async handle({ key }: TimerInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.deletion.complete(key);
  }
}
