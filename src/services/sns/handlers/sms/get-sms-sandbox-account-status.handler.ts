import type { GetSMSSandboxAccountStatusInput, GetSMSSandboxAccountStatusResult } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';

/** Every account here has production access: it can text numbers that it has not verified. */
@Injectable()
export class GetSmsSandboxAccountStatusHandler extends AbstractActionHandler<
  GetSMSSandboxAccountStatusInput,
  GetSMSSandboxAccountStatusResult
> {
  readonly action = SnsAction.GetSMSSandboxAccountStatus;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  protected async handle(): Promise<GetSMSSandboxAccountStatusResult> {
    return { IsInSandbox: false };
  }
}
