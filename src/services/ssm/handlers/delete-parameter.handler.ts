import type { DeleteParameterRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { ParameterService } from '../parameters/parameter.service.js';
import { parameterName } from '../ssm.schemas.js';

@Injectable()
export class DeleteParameterHandler extends AbstractActionHandler<DeleteParameterRequest, void> {
  readonly action = SsmAction.DeleteParameter;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Name: parameterName });

  constructor(
    private readonly parameters: ParameterService,
    private readonly directory: ParameterDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteParameterRequest>, context: RequestContext): Promise<void> {
    await this.parameters.delete(await this.directory.get(input.Name, context));
  }
}
