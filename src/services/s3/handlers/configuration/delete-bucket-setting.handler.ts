import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { BucketSettings } from '../../buckets/bucket.entity.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { onBucket, type BucketAddress } from '../../s3.schemas.js';

const SETTINGS = new Map<string, BucketSettings>([
  [S3Action.DeleteBucketCors, { cors: undefined }],
  [S3Action.DeleteBucketEncryption, { encryption: undefined, blocksCustomerKeys: undefined }],
  [S3Action.DeleteBucketLifecycle, { lifecycle: undefined }],
  [S3Action.DeleteBucketOwnershipControls, { ownership: undefined }],
  [S3Action.DeleteBucketPolicy, { policy: undefined }],
  [S3Action.DeleteBucketReplication, { replication: undefined }],
  [S3Action.DeleteBucketTagging, { tags: undefined }],
  [S3Action.DeleteBucketWebsite, { website: undefined }],
  [S3Action.DeletePublicAccessBlock, { publicAccessBlock: undefined }],
]);

@Injectable()
export class DeleteBucketSettingHandler extends AbstractActionHandler<BucketAddress, void> {
  readonly action = [...SETTINGS.keys()];
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {
    super();
  }

  protected async handle(input: Valid<BucketAddress>, context: RequestContext): Promise<void> {
    await this.buckets.configure(await this.directory.at(input, context), SETTINGS.get(context.action) ?? {});
  }
}
