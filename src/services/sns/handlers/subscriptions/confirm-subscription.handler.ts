import type { ConfirmSubscriptionInput, ConfirmSubscriptionResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { flag } from '../../attribute-rules.js';
import * as errors from '../../sns.errors.js';
import { requiredText } from '../../sns.schemas.js';
import { ConfirmationService } from '../../subscriptions/confirmation.service.js';
import { scopeOfLink } from '../../subscriptions/unsigned-link.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class ConfirmSubscriptionHandler extends AbstractActionHandler<
  ConfirmSubscriptionInput,
  ConfirmSubscriptionResponse
> {
  readonly action = SnsAction.ConfirmSubscription;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ TopicArn: requiredText, Token: requiredText });

  constructor(
    private readonly topics: TopicDirectory,
    private readonly confirmations: ConfirmationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ConfirmSubscriptionInput>,
    context: RequestContext,
  ): Promise<ConfirmSubscriptionResponse> {
    const { TopicArn, Token, AuthenticateOnUnsubscribe = 'false' } = input;
    const authenticate = flag(AuthenticateOnUnsubscribe, (reason) =>
      errors.invalidBecause('AuthenticateOnUnsubscribe', reason),
    );
    const topic = await this.topics.lookUp(TopicArn, context, scopeOfLink(TopicArn, context));
    const subscription = await this.confirmations.confirm(topic, Token, authenticate === 'true', context);
    return { SubscriptionArn: subscription.arn };
  }
}
