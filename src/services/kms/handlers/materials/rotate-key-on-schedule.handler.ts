import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { ROTATE_KEY } from '../../keys/key-row.service.js';
import { RotationService } from '../../materials/rotation.service.js';

@Injectable()
export class RotateKeyOnScheduleHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = ROTATE_KEY;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly rotation: RotationService) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.rotation.rotateOnSchedule(key);
  }
}
