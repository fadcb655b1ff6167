import type { ListTagsForResourceRequest, ListTagsForResourceResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class ListTagsForResourceHandler extends AbstractActionHandler<
  ListTagsForResourceRequest,
  ListTagsForResourceResponse
> {
  readonly action = SnsAction.ListTagsForResource;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ ResourceArn: resourceArn });

  constructor(private readonly directory: TopicDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListTagsForResourceRequest>,
    context: RequestContext,
  ): Promise<ListTagsForResourceResponse> {
    const topic = await this.directory.tagged(input.ResourceArn, context);
    return { Tags: topic.tags.toList() };
  }
}
