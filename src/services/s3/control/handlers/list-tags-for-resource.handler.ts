import type { ListTagsForResourceRequest, ListTagsForResourceResult } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { onResource, TaggedBuckets } from '../control-resources.js';

@Injectable()
export class ListTagsForResourceHandler extends AbstractActionHandler<
  ListTagsForResourceRequest,
  ListTagsForResourceResult
> {
  readonly action = S3ControlAction.ListTagsForResource;
  override readonly access = { on: 'bucket' };
  readonly validator = onResource;

  constructor(private readonly tagged: TaggedBuckets) {
    super();
  }

  protected async handle(
    input: Valid<ListTagsForResourceRequest>,
    context: RequestContext,
  ): Promise<ListTagsForResourceResult> {
    return { Tags: (await this.tagged.at(input.ResourceArn, context)).settings.tags ?? [] };
  }
}
