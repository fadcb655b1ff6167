import type { CreateTopicInput, CreateTopicResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText, tags } from '../../sns.schemas.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class CreateTopicHandler extends AbstractActionHandler<CreateTopicInput, CreateTopicResponse> {
  readonly action = SnsAction.CreateTopic;
  override readonly access = [
    { on: 'newTopic' },
    { action: 'sns:TagResource', on: 'newTopic', when: 'Tags' },
    { action: 'iam:PassRole', on: 'passedRoles' },
  ];
  readonly validator = Joi.object({ Name: requiredText, Tags: tags });

  constructor(private readonly topics: TopicService) {
    super();
  }

  protected async handle(input: Valid<CreateTopicInput>, context: RequestContext): Promise<CreateTopicResponse> {
    const topic = await this.topics.create(context, {
      name: input.Name,
      attributes: input.Attributes ?? {},
      tags: TagSet.of(input.Tags),
      dataProtectionPolicy: input.DataProtectionPolicy,
    });
    context.notes.resource = topic.arn;
    return { TopicArn: topic.arn };
  }
}
