import type { GetParameterRequest, GetParameterResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterReader } from '../reading/parameter-reader.js';
import { parameterName } from '../ssm.schemas.js';

@Injectable()
export class GetParameterHandler extends AbstractActionHandler<GetParameterRequest, GetParameterResult> {
  readonly action = SsmAction.GetParameter;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Name: parameterName });

  constructor(private readonly reader: ParameterReader) {
    super();
  }

  protected async handle(input: Valid<GetParameterRequest>, context: RequestContext): Promise<GetParameterResult> {
    return { Parameter: await this.reader.read(input.Name, input, context) };
  }
}
