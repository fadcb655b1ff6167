import type { AbortMultipartUploadRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import * as errors from '../../s3.errors.js';
import { onUpload, UploadService } from '../../uploads/upload.service.js';

@Injectable()
export class AbortMultipartUploadHandler extends AbstractActionHandler<AbortMultipartUploadRequest, void> {
  readonly action = S3Action.AbortMultipartUpload;
  override readonly access = { on: 'object' };
  readonly validator = onUpload;

  constructor(private readonly uploads: UploadService) {
    super();
  }

  protected async handle(input: Valid<AbortMultipartUploadRequest>, context: RequestContext): Promise<void> {
    const located = await this.uploads.at(input, context);
    if (input.IfMatchInitiatedTime !== undefined) {
      throw errors.headerNotImplemented('x-amz-if-match-initiated-time');
    }
    await this.uploads.remove(located);
  }
}
