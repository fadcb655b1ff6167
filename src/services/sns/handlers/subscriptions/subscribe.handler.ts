import type { SubscribeInput, SubscribeResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { remark, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { SubscriptionService } from '../../subscriptions/subscription.service.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class SubscribeHandler extends AbstractActionHandler<SubscribeInput, SubscribeResponse> {
  readonly action = SnsAction.Subscribe;
  override readonly access = [{ on: 'topic' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({ TopicArn: requiredText, Protocol: requiredText });

  constructor(
    private readonly topics: TopicDirectory,
    private readonly subscriptions: SubscriptionService,
  ) {
    super();
  }

  protected async handle(input: Valid<SubscribeInput>, context: RequestContext): Promise<SubscribeResponse> {
    const topic = await this.topics.at(input.TopicArn, context);
    const definition = { protocol: input.Protocol, endpoint: input.Endpoint ?? '', attributes: input.Attributes ?? {} };
    const { arn, isPending, shownEndpoint } = await this.subscriptions.subscribe(topic, definition, context);
    remark(context, `${shownEndpoint} is ${isPending ? 'asked to confirm' : 'subscribed'}`);
    return { SubscriptionArn: isPending && !input.ReturnSubscriptionArn ? 'pending confirmation' : arn };
  }
}
