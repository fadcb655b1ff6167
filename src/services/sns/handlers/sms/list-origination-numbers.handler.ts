import type { ListOriginationNumbersRequest, ListOriginationNumbersResult } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';

/** Numbers are leased through AWS End User Messaging, which local-aws lacks, so no account has any. */
@Injectable()
export class ListOriginationNumbersHandler extends AbstractActionHandler<
  ListOriginationNumbersRequest,
  ListOriginationNumbersResult
> {
  readonly action = SnsAction.ListOriginationNumbers;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ MaxResults: integer({ min: 1, max: 30 }) });

  protected async handle(): Promise<ListOriginationNumbersResult> {
    return { PhoneNumbers: [] };
  }
}
