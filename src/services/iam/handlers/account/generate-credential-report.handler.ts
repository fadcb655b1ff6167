import type { GenerateCredentialReportResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { CredentialReportService } from '../../account/credential-report.service.js';

@Injectable()
export class GenerateCredentialReportHandler extends AbstractActionHandler<object, GenerateCredentialReportResponse> {
  readonly action = IamAction.GenerateCredentialReport;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly reports: CredentialReportService) {
    super();
  }

  protected async handle(_input: object, context: RequestContext): Promise<GenerateCredentialReportResponse> {
    return this.reports.generate(context);
  }
}
