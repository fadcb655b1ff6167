import type { DeleteBucketRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class DeleteBucketHandler extends AbstractActionHandler<DeleteBucketRequest, void> {
  readonly action = S3Action.DeleteBucket;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteBucketRequest>, context: RequestContext): Promise<void> {
    await this.buckets.delete(await this.directory.at(input, context));
  }
}
