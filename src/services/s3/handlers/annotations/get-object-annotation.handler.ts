import type { GetObjectAnnotationOutput, GetObjectAnnotationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AnnotationService, describeAnnotation, onAnnotation } from '../../annotations/annotation.service.js';
import { ObjectService } from '../../objects/object.service.js';

type Output = Omit<GetObjectAnnotationOutput, 'AnnotationPayload'> & { AnnotationPayload: Uint8Array };

@Injectable()
export class GetObjectAnnotationHandler extends AbstractActionHandler<GetObjectAnnotationRequest, Output> {
  readonly action = S3Action.GetObjectAnnotation;
  override readonly access = { action: ['s3:GetObjectAnnotation', 's3:GetObjectVersionAnnotation'], on: 'version' };
  readonly validator = onAnnotation;

  constructor(
    private readonly objects: ObjectService,
    private readonly annotations: AnnotationService,
  ) {
    super();
  }

  protected async handle(input: Valid<GetObjectAnnotationRequest>, context: RequestContext): Promise<Output> {
    const located = await this.objects.at(input, context);
    const annotation = await this.annotations.get(located, input.AnnotationName);
    return {
      ...describeAnnotation(located, annotation, input.ChecksumMode === 'ENABLED'),
      AnnotationPayload: annotation.payload,
      ContentLength: annotation.size,
      LastModified: annotation.modifiedAt,
    };
  }
}
