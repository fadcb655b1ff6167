import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { DELIVER_HTTP, HttpCourier } from '../../delivery/http-courier.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class DeliverHttpHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = DELIVER_HTTP;
  readonly validator = Joi.object({ key: requiredText });
  override readonly transactional = false;

  constructor(private readonly courier: HttpCourier) {
    super();
  }

  protected async handle(input: JobInput, context: RequestContext): Promise<void> {
    await this.courier.attempt(input.key, context);
  }
}
