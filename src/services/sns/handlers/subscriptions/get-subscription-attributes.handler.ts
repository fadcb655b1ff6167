import type { GetSubscriptionAttributesInput, GetSubscriptionAttributesResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { SubscriptionDirectory } from '../../subscriptions/subscription-directory.js';

@Injectable()
export class GetSubscriptionAttributesHandler extends AbstractActionHandler<
  GetSubscriptionAttributesInput,
  GetSubscriptionAttributesResponse
> {
  readonly action = SnsAction.GetSubscriptionAttributes;
  override readonly access = { on: 'subscribedTopic' };
  readonly validator = Joi.object({ SubscriptionArn: requiredText });

  constructor(private readonly directory: SubscriptionDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetSubscriptionAttributesInput>,
    context: RequestContext,
  ): Promise<GetSubscriptionAttributesResponse> {
    const subscription = await this.directory.at(input.SubscriptionArn, context);
    return { Attributes: subscription.describe() };
  }
}
