import type { GetObjectTaggingOutput, GetObjectTaggingRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class GetObjectTaggingHandler extends AbstractActionHandler<GetObjectTaggingRequest, GetObjectTaggingOutput> {
  readonly action = S3Action.GetObjectTagging;
  override readonly access = { action: ['s3:GetObjectTagging', 's3:GetObjectVersionTagging'], on: 'version' };
  readonly validator = onObject;

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(
    input: Valid<GetObjectTaggingRequest>,
    context: RequestContext,
  ): Promise<GetObjectTaggingOutput> {
    const { bucket, version } = await this.objects.subresourceAt(input, context);
    const tags = (version.details.tags ?? []).toSorted((left, right) => (left.Key < right.Key ? -1 : 1));
    return { TagSet: tags, VersionId: bucket.shownVersionId(version) };
  }
}
