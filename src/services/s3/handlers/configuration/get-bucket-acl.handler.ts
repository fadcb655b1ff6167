import type { GetBucketAclOutput, GetBucketAclRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Guardrails } from '../../access/guardrails.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class GetBucketAclHandler extends AbstractActionHandler<GetBucketAclRequest, GetBucketAclOutput> {
  readonly action = S3Action.GetBucketAcl;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<GetBucketAclRequest>, context: RequestContext): Promise<GetBucketAclOutput> {
    const bucket = await this.directory.at(input, context);
    return this.guardrails.describeAcl(bucket, bucket.accountId, bucket.settings.grants);
  }
}
