import type { GetCredentialReportResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { CredentialReportService } from '../../account/credential-report.service.js';

@Injectable()
export class GetCredentialReportHandler extends AbstractActionHandler<object, GetCredentialReportResponse> {
  readonly action = IamAction.GetCredentialReport;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly reports: CredentialReportService) {
    super();
  }

  protected async handle(_input: object, context: RequestContext): Promise<GetCredentialReportResponse> {
    return this.reports.get(context);
  }
}
