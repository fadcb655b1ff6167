import type { DeleteObjectAnnotationOutput, DeleteObjectAnnotationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { Clock } from '../../../../platform/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AnnotationService, onAnnotation } from '../../annotations/annotation.service.js';
import { assertWriteConditions } from '../../objects/conditions.js';
import { isProtected } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';

@Injectable()
export class DeleteObjectAnnotationHandler extends AbstractActionHandler<
  DeleteObjectAnnotationRequest,
  DeleteObjectAnnotationOutput
> {
  readonly action = S3Action.DeleteObjectAnnotation;
  override readonly access = {
    action: ['s3:DeleteObjectAnnotation', 's3:DeleteObjectVersionAnnotation'],
    on: 'version',
  };
  readonly validator = onAnnotation;

  constructor(
    private readonly objects: ObjectService,
    private readonly annotations: AnnotationService,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteObjectAnnotationRequest>,
    context: RequestContext,
  ): Promise<DeleteObjectAnnotationOutput> {
    const { bucket, version } = await this.objects.at(input, context);
    assertWriteConditions({ IfMatch: input.ObjectIfMatch }, input.Key, version);
    // AWS's model lacks the header that its reference asks for.
    if (isProtected(version, this.clock.now(), context.http?.headers['x-amz-bypass-governance-retention'] === 'true')) {
      throw errors.objectLocked();
    }
    await this.annotations.delete({ bucket, version }, input.AnnotationName, context);
    return { ObjectVersionId: bucket.shownVersionId(version) };
  }
}
