import type { TagResourceRequest } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import { listOf, TagSet, type RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { tag } from '../../s3.schemas.js';
import { assertValidTags } from '../../tagging.js';
import { onResource, TaggedBuckets } from '../control-resources.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagResourceRequest, void> {
  readonly action = S3ControlAction.TagResource;
  override readonly access = { on: 'bucket' };
  readonly validator = onResource.keys({ Tags: listOf(tag).required() });

  constructor(private readonly tagged: TaggedBuckets) {
    super();
  }

  protected async handle(input: Valid<TagResourceRequest>, context: RequestContext): Promise<void> {
    const bucket = await this.tagged.at(input.ResourceArn, context);
    assertValidTags(input.Tags);
    await this.tagged.change(bucket, (tags) => tags.with(TagSet.of(input.Tags)), context);
  }
}
