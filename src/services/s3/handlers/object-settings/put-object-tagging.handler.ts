import type { PutObjectTaggingOutput, PutObjectTaggingRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject, tagging } from '../../s3.schemas.js';
import { validObjectTags } from '../../tagging.js';

@Injectable()
export class PutObjectTaggingHandler extends AbstractActionHandler<PutObjectTaggingRequest, PutObjectTaggingOutput> {
  readonly action = S3Action.PutObjectTagging;
  override readonly access = { action: ['s3:PutObjectTagging', 's3:PutObjectVersionTagging'], on: 'version' };
  readonly validator = onObject.keys({ Tagging: tagging });

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(
    input: Valid<PutObjectTaggingRequest>,
    context: RequestContext,
  ): Promise<PutObjectTaggingOutput> {
    const located = await this.objects.subresourceAt(input, context);
    await this.objects.changeDetails(
      located,
      { tags: validObjectTags(input.Tagging.TagSet) },
      'ObjectTagging:Put',
      context,
    );
    return { VersionId: located.bucket.shownVersionId(located.version) };
  }
}
