import type { ListSubscriptionsInput, ListSubscriptionsResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SubscriptionDirectory } from '../../subscriptions/subscription-directory.js';

@Injectable()
export class ListSubscriptionsHandler extends AbstractActionHandler<ListSubscriptionsInput, ListSubscriptionsResponse> {
  readonly action = SnsAction.ListSubscriptions;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly directory: SubscriptionDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListSubscriptionsInput>,
    context: RequestContext,
  ): Promise<ListSubscriptionsResponse> {
    const { items, nextToken } = await this.directory.listOwnedBy(context, input.NextToken);
    return { Subscriptions: items.map((subscription) => subscription.summarise()), NextToken: nextToken };
  }
}
