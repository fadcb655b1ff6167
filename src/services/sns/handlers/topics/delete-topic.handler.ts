import type { DeleteTopicInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class DeleteTopicHandler extends AbstractActionHandler<DeleteTopicInput, void> {
  readonly action = SnsAction.DeleteTopic;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ TopicArn: requiredText });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteTopicInput>, context: RequestContext): Promise<void> {
    const topic = await this.directory.lookUp(input.TopicArn, context);
    if (topic) {
      await this.topics.delete(topic);
    }
  }
}
