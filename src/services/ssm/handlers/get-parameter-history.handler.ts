import type { GetParameterHistoryRequest, GetParameterHistoryResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterReader } from '../reading/parameter-reader.js';
import { maxResults, parameterName } from '../ssm.schemas.js';

@Injectable()
export class GetParameterHistoryHandler extends AbstractActionHandler<
  GetParameterHistoryRequest,
  GetParameterHistoryResult
> {
  readonly action = SsmAction.GetParameterHistory;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Name: parameterName, MaxResults: maxResults });

  constructor(private readonly reader: ParameterReader) {
    super();
  }

  protected async handle(
    input: Valid<GetParameterHistoryRequest>,
    context: RequestContext,
  ): Promise<GetParameterHistoryResult> {
    return this.reader.readHistory(input, context);
  }
}
