import type { DeleteObjectTaggingOutput, DeleteObjectTaggingRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class DeleteObjectTaggingHandler extends AbstractActionHandler<
  DeleteObjectTaggingRequest,
  DeleteObjectTaggingOutput
> {
  readonly action = S3Action.DeleteObjectTagging;
  override readonly access = { action: ['s3:DeleteObjectTagging', 's3:DeleteObjectVersionTagging'], on: 'version' };
  readonly validator = onObject;

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(
    input: Valid<DeleteObjectTaggingRequest>,
    context: RequestContext,
  ): Promise<DeleteObjectTaggingOutput> {
    const located = await this.objects.subresourceAt(input, context);
    await this.objects.changeDetails(located, { tags: undefined }, 'ObjectTagging:Delete', context);
    return { VersionId: located.bucket.shownVersionId(located.version) };
  }
}
