import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { RotationService } from '../../rotation/rotation.service.js';
import { ROTATE_SECRET } from '../../secrets/secret-row.service.js';

@Injectable()
export class RotateSecretOnScheduleHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = ROTATE_SECRET;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly rotation: RotationService) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.rotation.rotateOnSchedule(key, context);
  }
}
