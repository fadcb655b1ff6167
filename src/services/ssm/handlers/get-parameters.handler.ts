import type { GetParametersRequest, GetParametersResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterReader } from '../reading/parameter-reader.js';
import { parameterNames } from '../ssm.schemas.js';

@Injectable()
export class GetParametersHandler extends AbstractActionHandler<GetParametersRequest, GetParametersResult> {
  readonly action = SsmAction.GetParameters;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Names: parameterNames });

  constructor(private readonly reader: ParameterReader) {
    super();
  }

  protected async handle(input: Valid<GetParametersRequest>, context: RequestContext): Promise<GetParametersResult> {
    return this.reader.readAll(input, context);
  }
}
