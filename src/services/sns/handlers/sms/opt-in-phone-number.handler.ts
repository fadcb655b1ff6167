import type { OptInPhoneNumberInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { OptOutService } from '../../sms/opt-out.service.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class OptInPhoneNumberHandler extends AbstractActionHandler<OptInPhoneNumberInput, void> {
  readonly action = SnsAction.OptInPhoneNumber;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ phoneNumber: requiredText });

  constructor(private readonly optOuts: OptOutService) {
    super();
  }

  protected async handle(input: Valid<OptInPhoneNumberInput>, context: RequestContext): Promise<void> {
    await this.optOuts.optIn(context, input.phoneNumber);
  }
}
