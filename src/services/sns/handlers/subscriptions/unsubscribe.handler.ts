import type { UnsubscribeInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { ConfirmationService } from '../../subscriptions/confirmation.service.js';
import { SubscriptionDirectory } from '../../subscriptions/subscription-directory.js';
import { scopeOfLink } from '../../subscriptions/unsigned-link.js';

@Injectable()
export class UnsubscribeHandler extends AbstractActionHandler<UnsubscribeInput, void> {
  readonly action = SnsAction.Unsubscribe;
  override readonly access = { on: 'subscribedTopic' };
  readonly validator = Joi.object({ SubscriptionArn: requiredText });

  constructor(
    private readonly directory: SubscriptionDirectory,
    private readonly confirmations: ConfirmationService,
  ) {
    super();
  }

  protected async handle(input: Valid<UnsubscribeInput>, context: RequestContext): Promise<void> {
    const scope = scopeOfLink(input.SubscriptionArn, context);
    const subscription = await this.directory.lookUp(input.SubscriptionArn, context, scope);
    if (subscription) {
      await this.confirmations.unsubscribe(subscription, context);
    }
  }
}
