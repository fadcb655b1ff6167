import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type TimerInput } from '../../../../runtime/index.js';
import { RotationService } from '../../rotation/rotation.service.js';
import { ROTATE_SECRET } from '../../secrets/secret.repository.js';

@Injectable()
export class RotateSecretOnScheduleHandler extends AbstractActionHandler<TimerInput, void> {
  readonly action = ROTATE_SECRET;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly rotation: RotationService) {
    super();
  }

  protected async handle({ key }: TimerInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.rotation.rotateOnSchedule(key, context);
  }
}
