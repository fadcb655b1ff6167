import type { DeleteParametersRequest, DeleteParametersResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { ParameterService } from '../parameters/parameter.service.js';
import { parameterNames } from '../ssm.schemas.js';

@Injectable()
export class DeleteParametersHandler extends AbstractActionHandler<DeleteParametersRequest, DeleteParametersResult> {
  readonly action = SsmAction.DeleteParameters;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Names: parameterNames });

  constructor(
    private readonly directory: ParameterDirectory,
    private readonly parameters: ParameterService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteParametersRequest>,
    context: RequestContext,
  ): Promise<DeleteParametersResult> {
    const [DeletedParameters, InvalidParameters]: [string[], string[]] = [[], []];
    for (const name of new Set(input.Names)) {
      const parameter = await this.directory.find(name, context);
      if (parameter) {
        await this.parameters.delete(parameter);
      }
      (parameter ? DeletedParameters : InvalidParameters).push(name);
    }
    return { DeletedParameters, InvalidParameters };
  }
}
