import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type TimerInput } from '../../../../runtime/index.js';
import { EXPIRE_MATERIAL } from '../../keys/key.repository.js';
import { ImportService } from '../../materials/import.service.js';

@Injectable()
export class ExpireKeyMaterialHandler extends AbstractActionHandler<TimerInput, void> {
  readonly action = EXPIRE_MATERIAL;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly imports: ImportService) {
    super();
  }

  protected async handle({ key }: TimerInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.imports.expire(key);
  }
}
