import type { UntagResourceRequest } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { onResource, TaggedBuckets } from '../control-resources.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<UntagResourceRequest, void> {
  readonly action = S3ControlAction.UntagResource;
  override readonly access = { on: 'bucket' };
  readonly validator = onResource.keys({ TagKeys: listOf(text()).required() });

  constructor(private readonly tagged: TaggedBuckets) {
    super();
  }

  protected async handle(input: Valid<UntagResourceRequest>, context: RequestContext): Promise<void> {
    await this.tagged.change(
      await this.tagged.at(input.ResourceArn, context),
      (tags) => tags.without(input.TagKeys),
      context,
    );
  }
}
