import type { HeadBucketOutput, HeadBucketRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class HeadBucketHandler extends AbstractActionHandler<HeadBucketRequest, HeadBucketOutput> {
  readonly action = S3Action.HeadBucket;
  override readonly access = { action: 's3:ListBucket', on: 'bucket' };
  readonly validator = onBucket;

  constructor(private readonly directory: BucketDirectory) {
    super();
  }

  protected async handle(input: Valid<HeadBucketRequest>, context: RequestContext): Promise<HeadBucketOutput> {
    const bucket = await this.directory.at(input, context);
    return { BucketArn: bucket.arn, BucketRegion: bucket.region, AccessPointAlias: false };
  }
}
