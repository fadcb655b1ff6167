import type { PublishBatchInput, PublishBatchResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TopicPublisher } from '../../messages/topic-publisher.js';
import { messageAttributes, requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class PublishBatchHandler extends AbstractActionHandler<PublishBatchInput, PublishBatchResponse> {
  readonly action = SnsAction.PublishBatch;
  override readonly access = { action: 'sns:Publish', on: 'topic' };
  override readonly mishaps = ['failEntries', 'duplicate'] as const;
  readonly validator = Joi.object({
    TopicArn: requiredText,
    PublishBatchRequestEntries: listOf(
      Joi.object({ Id: requiredText, Message: requiredText, MessageAttributes: messageAttributes }),
    ).default([]),
  });

  constructor(
    private readonly topics: TopicDirectory,
    private readonly publisher: TopicPublisher,
  ) {
    super();
  }

  protected async handle(input: Valid<PublishBatchInput>, context: RequestContext): Promise<PublishBatchResponse> {
    const topic = await this.topics.at(input.TopicArn, context);
    return this.publisher.publishBatch(topic, input.PublishBatchRequestEntries, context);
  }
}
