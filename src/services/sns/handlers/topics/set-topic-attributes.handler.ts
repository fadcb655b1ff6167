import type { SetTopicAttributesInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class SetTopicAttributesHandler extends AbstractActionHandler<SetTopicAttributesInput, void> {
  readonly action = SnsAction.SetTopicAttributes;
  override readonly access = [{ on: 'topic' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({ TopicArn: requiredText, AttributeName: requiredText });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<SetTopicAttributesInput>, context: RequestContext): Promise<void> {
    const topic = await this.directory.at(input.TopicArn, context);
    await this.topics.setAttribute(topic, input.AttributeName, input.AttributeValue ?? '');
  }
}
