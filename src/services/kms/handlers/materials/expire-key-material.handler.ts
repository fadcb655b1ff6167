import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { EXPIRE_MATERIAL } from '../../keys/key-row.service.js';
import { ImportService } from '../../materials/import.service.js';

@Injectable()
export class ExpireKeyMaterialHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = EXPIRE_MATERIAL;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly imports: ImportService) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    await this.imports.expire(key);
  }
}
