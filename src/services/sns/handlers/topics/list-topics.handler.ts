import type { ListTopicsInput, ListTopicsResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class ListTopicsHandler extends AbstractActionHandler<ListTopicsInput, ListTopicsResponse> {
  readonly action = SnsAction.ListTopics;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly directory: TopicDirectory) {
    super();
  }

  protected async handle(input: Valid<ListTopicsInput>, context: RequestContext): Promise<ListTopicsResponse> {
    const { items, nextToken } = await this.directory.list(context, input.NextToken);
    return { Topics: items.map(({ arn }) => ({ TopicArn: arn })), NextToken: nextToken };
  }
}
