import type { UntagResourceRequest } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, tagKey } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<UntagResourceRequest, void> {
  readonly action = SnsAction.UntagResource;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, TagKeys: listOf(tagKey).required() });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<UntagResourceRequest>, context: RequestContext): Promise<void> {
    const topic = await this.directory.tagged(input.ResourceArn, context);
    await this.topics.setTags(topic, topic.tags.without(input.TagKeys));
  }
}
