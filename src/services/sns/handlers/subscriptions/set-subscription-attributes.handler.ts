import type { SetSubscriptionAttributesInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { SubscriptionDirectory } from '../../subscriptions/subscription-directory.js';
import { SubscriptionService } from '../../subscriptions/subscription.service.js';

@Injectable()
export class SetSubscriptionAttributesHandler extends AbstractActionHandler<SetSubscriptionAttributesInput, void> {
  readonly action = SnsAction.SetSubscriptionAttributes;
  override readonly access = [{ on: 'subscribedTopic' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({ SubscriptionArn: requiredText, AttributeName: requiredText });

  constructor(
    private readonly directory: SubscriptionDirectory,
    private readonly subscriptions: SubscriptionService,
  ) {
    super();
  }

  protected async handle(input: Valid<SetSubscriptionAttributesInput>, context: RequestContext): Promise<void> {
    const subscription = await this.directory.at(input.SubscriptionArn, context);
    await this.subscriptions.setAttribute(subscription, input.AttributeName, input.AttributeValue ?? '');
  }
}
