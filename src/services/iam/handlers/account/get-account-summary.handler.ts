import type { GetAccountSummaryResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { SummaryService } from '../../account/summary.service.js';

@Injectable()
export class GetAccountSummaryHandler extends AbstractActionHandler<object, GetAccountSummaryResponse> {
  readonly action = IamAction.GetAccountSummary;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly summaries: SummaryService) {
    super();
  }

  protected async handle(_input: object, context: RequestContext): Promise<GetAccountSummaryResponse> {
    return { SummaryMap: await this.summaries.summarise(context) };
  }
}
