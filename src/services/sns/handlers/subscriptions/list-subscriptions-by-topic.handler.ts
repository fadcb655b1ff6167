import type { ListSubscriptionsByTopicInput, ListSubscriptionsByTopicResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { SubscriptionDirectory } from '../../subscriptions/subscription-directory.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class ListSubscriptionsByTopicHandler extends AbstractActionHandler<
  ListSubscriptionsByTopicInput,
  ListSubscriptionsByTopicResponse
> {
  readonly action = SnsAction.ListSubscriptionsByTopic;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ TopicArn: requiredText });

  constructor(
    private readonly topics: TopicDirectory,
    private readonly directory: SubscriptionDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListSubscriptionsByTopicInput>,
    context: RequestContext,
  ): Promise<ListSubscriptionsByTopicResponse> {
    const topic = await this.topics.at(input.TopicArn, context);
    const { items, nextToken } = await this.directory.listOf(topic, input.NextToken);
    return { Subscriptions: items.map((subscription) => subscription.summarise()), NextToken: nextToken };
  }
}
