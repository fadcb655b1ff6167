import type { DescribeParametersRequest, DescribeParametersResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterSearch } from '../reading/parameter-search.js';
import { legacyFilters, maxResults, parameterFilters } from '../ssm.schemas.js';

@Injectable()
export class DescribeParametersHandler extends AbstractActionHandler<
  DescribeParametersRequest,
  DescribeParametersResult
> {
  readonly action = SsmAction.DescribeParameters;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    Filters: legacyFilters,
    ParameterFilters: parameterFilters,
    MaxResults: maxResults,
  });

  constructor(private readonly search: ParameterSearch) {
    super();
  }

  protected async handle(
    input: Valid<DescribeParametersRequest>,
    context: RequestContext,
  ): Promise<DescribeParametersResult> {
    const { items, nextToken } = await this.search.describe(context, input);
    return { Parameters: items.map((parameter) => parameter.describe()), NextToken: nextToken };
  }
}
