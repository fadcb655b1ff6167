import type { DescribeLimitsInput, DescribeLimitsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';

/** The quotas of a new account. */
const ACCOUNT_UNITS = 80_000;
const TABLE_UNITS = 40_000;

@Injectable()
export class DescribeLimitsHandler extends AbstractActionHandler<DescribeLimitsInput, DescribeLimitsOutput> {
  readonly action = DynamoDbAction.DescribeLimits;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  protected async handle(): Promise<DescribeLimitsOutput> {
    return {
      AccountMaxReadCapacityUnits: ACCOUNT_UNITS,
      AccountMaxWriteCapacityUnits: ACCOUNT_UNITS,
      TableMaxReadCapacityUnits: TABLE_UNITS,
      TableMaxWriteCapacityUnits: TABLE_UNITS,
    };
  }
}
