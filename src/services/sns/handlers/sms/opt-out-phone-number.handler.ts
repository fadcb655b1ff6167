import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { OptOutService } from '../../sms/opt-out.service.js';
import { requiredText } from '../../sns.schemas.js';

/** For the admin API. */
@Injectable()
export class OptOutPhoneNumberHandler extends AbstractActionHandler<{ phoneNumber: string }, void> {
  readonly action = 'OptOutPhoneNumber';
  readonly validator = Joi.object({ phoneNumber: requiredText });

  constructor(private readonly optOuts: OptOutService) {
    super();
  }

  protected async handle(input: { phoneNumber: string }, context: RequestContext): Promise<void> {
    await this.optOuts.optOut(context, input.phoneNumber);
  }
}
