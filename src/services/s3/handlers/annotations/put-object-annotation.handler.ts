import type { PutObjectAnnotationOutput, PutObjectAnnotationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { BodyVerifier } from '../../../../protocols/body/body-verifier.js';
import { sizedWithin } from '../../../../protocols/body/request-body.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import {
  AnnotationService,
  describeAnnotation,
  MAX_ANNOTATION_BYTES,
  onAnnotation,
} from '../../annotations/annotation.service.js';
import { DEFAULT_ALGORITHM, payloadOf } from '../../content/body-receiver.js';
import { assertWriteConditions } from '../../objects/conditions.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { payload } from '../../s3.schemas.js';

@Injectable()
export class PutObjectAnnotationHandler extends AbstractActionHandler<
  PutObjectAnnotationRequest,
  PutObjectAnnotationOutput
> {
  readonly action = S3Action.PutObjectAnnotation;
  override readonly access = { action: ['s3:PutObjectAnnotation', 's3:PutObjectVersionAnnotation'], on: 'version' };
  readonly validator = onAnnotation.keys({ AnnotationPayload: payload.required() });
  override readonly transactional = false;

  constructor(
    private readonly objects: ObjectService,
    private readonly annotations: AnnotationService,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutObjectAnnotationRequest>,
    context: RequestContext,
  ): Promise<PutObjectAnnotationOutput> {
    const body = payloadOf(input.AnnotationPayload);
    const verifier = await BodyVerifier.of(input, body, (claimed) => claimed ?? DEFAULT_ALGORITHM);
    const bytes = await buffer(sizedWithin(ArrayBuffer.isView(body) ? [body] : body, 1, MAX_ANNOTATION_BYTES));
    const { etag, checksums } = verifier.update(bytes).finish();
    if (!isUtf8(bytes)) {
      throw errors.annotationNotText();
    }
    const checksumAlgorithm = verifier.claim?.algorithm ?? DEFAULT_ALGORITHM;
    const annotation = {
      name: input.AnnotationName,
      etag,
      checksumAlgorithm,
      checksum: checksums[checksumAlgorithm] ?? '',
      payload: new Uint8Array(bytes),
    };
    return this.database.within(context, async (transacted) => {
      const { bucket, version } = await this.objects.at(input, transacted);
      assertWriteConditions({ IfMatch: input.ObjectIfMatch }, input.Key, version);
      await this.annotations.put({ bucket, version }, annotation, transacted);
      return {
        Key: input.Key,
        AnnotationName: annotation.name,
        ...describeAnnotation({ bucket, version }, annotation),
      };
    });
  }
}
