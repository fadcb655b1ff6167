import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../conventions/index.js';
import { AbstractActionHandler } from '../abstract-action.handler.js';
import { Deliveries, RETRY_DELIVERY, type Consignment } from './deliveries.js';

@Injectable()
export class RetryDeliveryHandler extends AbstractActionHandler<{ consignment: Consignment }, void> {
  readonly action = RETRY_DELIVERY;
  readonly validator = Joi.object({ consignment: Joi.object().required() });

  constructor(private readonly deliveries: Deliveries) {
    super();
  }

  protected async handle({ consignment }: { consignment: Consignment }, context: RequestContext): Promise<void> {
    context.notes.resource = consignment.sender.sourceArn;
    await this.deliveries.send(consignment, context);
  }
}
