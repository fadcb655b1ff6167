import type { DeleteObjectOutput, DeleteObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_DELETE } from '../../access/needs.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { ObjectDeleter } from '../../objects/object-deleter.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class DeleteObjectHandler extends AbstractActionHandler<DeleteObjectRequest, DeleteObjectOutput> {
  readonly action = S3Action.DeleteObject;
  override readonly access = TO_DELETE;
  readonly validator = onObject;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly deleter: ObjectDeleter,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteObjectRequest>, context: RequestContext): Promise<DeleteObjectOutput> {
    return this.deleter.delete(await this.directory.at(input, context), input, context);
  }
}
