import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AbstractActionHandler, type TimerInput } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { ConfirmationService, EXPIRE_SUBSCRIPTION } from '../../subscriptions/confirmation.service.js';

@Injectable()
export class ExpireSubscriptionHandler extends AbstractActionHandler<TimerInput, void> {
  readonly action = EXPIRE_SUBSCRIPTION;
  readonly validator = Joi.object({ key: requiredText });

  constructor(private readonly confirmations: ConfirmationService) {
    super();
  }

  protected async handle(input: TimerInput): Promise<void> {
    await this.confirmations.expire(input.key);
  }
}
