import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { DeletionService } from '../../secrets/deletion.service.js';
import { DELETE_SECRET } from '../../secrets/secret-row.service.js';

@Injectable()
export class CompleteSecretDeletionHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = DELETE_SECRET;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly deletion: DeletionService) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.deletion.complete(key);
  }
}
