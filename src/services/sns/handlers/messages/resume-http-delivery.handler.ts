import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type TimerInput } from '../../../../runtime/index.js';
import { HttpCourier, RESUME_HTTP_DELIVERY } from '../../delivery/http-courier.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class ResumeHttpDeliveryHandler extends AbstractActionHandler<TimerInput, void> {
  readonly action = RESUME_HTTP_DELIVERY;
  readonly validator = Joi.object({ key: requiredText });

  constructor(private readonly courier: HttpCourier) {
    super();
  }

  protected async handle(input: TimerInput, context: RequestContext): Promise<void> {
    await this.courier.resume(input.key, context);
  }
}
