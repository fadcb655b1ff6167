import type { ListObjectAnnotationsOutput, ListObjectAnnotationsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import type { Algorithm } from '../../../../protocols/body/checksums.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AnnotationService } from '../../annotations/annotation.service.js';
import { quoted } from '../../objects/object.entity.js';
import { ObjectService } from '../../objects/object.service.js';
import { MAX_PAGE_SIZE, onObject } from '../../s3.schemas.js';

@Injectable()
export class ListObjectAnnotationsHandler extends AbstractActionHandler<
  ListObjectAnnotationsRequest,
  ListObjectAnnotationsOutput
> {
  readonly action = S3Action.ListObjectAnnotations;
  override readonly access = { action: ['s3:ListObjectAnnotations', 's3:ListObjectVersionAnnotations'], on: 'version' };
  readonly validator = onObject.keys({
    MaxAnnotationResults: integer({ min: 1, max: MAX_PAGE_SIZE }),
    AnnotationPrefix: text(),
  });

  constructor(
    private readonly objects: ObjectService,
    private readonly annotations: AnnotationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListObjectAnnotationsRequest>,
    context: RequestContext,
  ): Promise<ListObjectAnnotationsOutput> {
    const { Bucket, Key, AnnotationPrefix, ContinuationToken, MaxAnnotationResults = MAX_PAGE_SIZE } = input;
    const located = await this.objects.at(input, context);
    const { items, nextToken } = await this.annotations.list(
      located,
      AnnotationPrefix,
      MaxAnnotationResults,
      ContinuationToken,
    );
    return {
      Annotations: items.map(({ name, modifiedAt, etag, size, checksumAlgorithm }) => ({
        AnnotationName: name,
        LastModified: modifiedAt,
        ETag: quoted(etag),
        Size: size,
        ChecksumAlgorithm: [checksumAlgorithm as Algorithm],
      })),
      Bucket,
      Key,
      AnnotationPrefix,
      MaxAnnotationResults,
      ContinuationToken,
      ObjectVersionId: located.bucket.shownVersionId(located.version),
      AnnotationCount: items.length,
      NextContinuationToken: nextToken,
    };
  }
}
