import type { DescribeEndpointsRequest, DescribeEndpointsResponse } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { DAY, MINUTE } from '../../../../platform/index.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';

@Injectable()
export class DescribeEndpointsHandler extends AbstractActionHandler<
  DescribeEndpointsRequest,
  DescribeEndpointsResponse
> {
  readonly action = DynamoDbAction.DescribeEndpoints;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  protected async handle(
    _input: DescribeEndpointsRequest,
    context: RequestContext,
  ): Promise<DescribeEndpointsResponse> {
    // A client that discovers endpoints must come back here, not go to AWS.
    return { Endpoints: [{ Address: new URL(context.baseUrl).host, CachePeriodInMinutes: DAY / MINUTE }] };
  }
}
