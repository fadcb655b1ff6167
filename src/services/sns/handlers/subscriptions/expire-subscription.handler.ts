import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { ConfirmationService, EXPIRE_SUBSCRIPTION } from '../../subscriptions/confirmation.service.js';

@Injectable()
export class ExpireSubscriptionHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = EXPIRE_SUBSCRIPTION;
  readonly validator = Joi.object({ key: requiredText });

  constructor(private readonly confirmations: ConfirmationService) {
    super();
  }

  protected async handle(input: JobInput): Promise<void> {
    await this.confirmations.expire(input.key);
  }
}
