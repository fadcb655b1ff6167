import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { EXPIRE_PARAMETER, ParameterService } from '../parameters/parameter.service.js';

@Injectable()
export class ExpireParameterHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = EXPIRE_PARAMETER;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: ParameterDirectory,
    private readonly parameters: ParameterService,
  ) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    const parameter = await this.directory.find(key, context);
    if (parameter) {
      await this.parameters.delete(parameter);
    }
  }
}
