import type { PutBucketReplicationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { parseArn, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidRequest } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { replicationConfiguration, validReplication } from '../../configuration/replication.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class PutBucketReplicationHandler extends AbstractActionHandler<PutBucketReplicationRequest, void> {
  readonly action = S3Action.PutBucketReplication;
  override readonly access = [{ on: 'bucket' }, { action: 'iam:PassRole', on: 'replicationRole' }];
  readonly validator = onBucket.keys({ ReplicationConfiguration: replicationConfiguration.required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {
    super();
  }

  protected async handle(input: Valid<PutBucketReplicationRequest>, context: RequestContext): Promise<void> {
    const bucket = await this.directory.at(input, context);
    const replication = validReplication(input.ReplicationConfiguration, bucket);
    for (const { Destination } of input.ReplicationConfiguration.Rules) {
      const destination = await this.directory.find(parseArn(Destination.Bucket)?.resource ?? '');
      if (destination?.versioning !== 'Enabled') {
        throw invalidRequest('Destination bucket must have versioning enabled.');
      }
    }
    await this.buckets.configure(bucket, { replication });
  }
}
