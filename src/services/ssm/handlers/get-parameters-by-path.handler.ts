import type { GetParametersByPathRequest, GetParametersByPathResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterReader } from '../reading/parameter-reader.js';
import { parameterFilters, parameterName } from '../ssm.schemas.js';

@Injectable()
export class GetParametersByPathHandler extends AbstractActionHandler<
  GetParametersByPathRequest,
  GetParametersByPathResult
> {
  readonly action = SsmAction.GetParametersByPath;
  override readonly access = { on: 'path' };
  readonly validator = Joi.object({
    Path: parameterName,
    ParameterFilters: parameterFilters,
    MaxResults: integer({ min: 1, max: 10 }),
  });

  constructor(private readonly reader: ParameterReader) {
    super();
  }

  protected async handle(
    input: Valid<GetParametersByPathRequest>,
    context: RequestContext,
  ): Promise<GetParametersByPathResult> {
    return this.reader.readFolder(input, context);
  }
}
