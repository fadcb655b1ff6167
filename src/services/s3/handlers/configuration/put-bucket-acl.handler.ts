import type { PutBucketAclRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { grantsFromRequest } from '../../access/acl.js';
import { Guardrails } from '../../access/guardrails.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class PutBucketAclHandler extends AbstractActionHandler<PutBucketAclRequest, void> {
  readonly action = S3Action.PutBucketAcl;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<PutBucketAclRequest>, context: RequestContext): Promise<void> {
    const bucket = await this.directory.at(input, context);
    const grants = grantsFromRequest(input, bucket.accountId, bucket.accountId);
    await this.guardrails.assertAclChangeAllowed(bucket, grants);
    await this.buckets.configure(bucket, { grants });
  }
}
