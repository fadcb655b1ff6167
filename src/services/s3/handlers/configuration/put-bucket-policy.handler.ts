import type { PutBucketPolicyRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { parseBucketPolicy } from '../../access/bucket-policy.js';
import { Guardrails } from '../../access/guardrails.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import type { StatusOverride } from '../../http-contract.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class PutBucketPolicyHandler extends AbstractActionHandler<PutBucketPolicyRequest, StatusOverride> {
  readonly action = S3Action.PutBucketPolicy;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ Policy: text().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<PutBucketPolicyRequest>, context: RequestContext): Promise<StatusOverride> {
    const bucket = await this.directory.at(input, context);
    const policy = parseBucketPolicy(input.Policy, bucket);
    await this.guardrails.assertPolicyAllowed(bucket, policy);
    await this.buckets.configure(bucket, { policy: input.Policy });
    return { statusCode: 204 };
  }
}
