import type { CheckIfPhoneNumberIsOptedOutInput, CheckIfPhoneNumberIsOptedOutResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { OptOutService } from '../../sms/opt-out.service.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class CheckIfPhoneNumberIsOptedOutHandler extends AbstractActionHandler<
  CheckIfPhoneNumberIsOptedOutInput,
  CheckIfPhoneNumberIsOptedOutResponse
> {
  readonly action = SnsAction.CheckIfPhoneNumberIsOptedOut;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ phoneNumber: requiredText });

  constructor(private readonly optOuts: OptOutService) {
    super();
  }

  protected async handle(
    input: Valid<CheckIfPhoneNumberIsOptedOutInput>,
    context: RequestContext,
  ): Promise<CheckIfPhoneNumberIsOptedOutResponse> {
    return { isOptedOut: await this.optOuts.isOptedOut(context, input.phoneNumber) };
  }
}
