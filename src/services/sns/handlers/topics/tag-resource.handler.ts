import type { TagResourceRequest } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, tags } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagResourceRequest, void> {
  readonly action = SnsAction.TagResource;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, Tags: tags.required() });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<TagResourceRequest>, context: RequestContext): Promise<void> {
    const topic = await this.directory.tagged(input.ResourceArn, context);
    await this.topics.setTags(topic, topic.tags.with(TagSet.of(input.Tags)));
  }
}
