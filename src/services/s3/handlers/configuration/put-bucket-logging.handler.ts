import type { PutBucketLoggingRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { GRANTEE_TYPES } from '../../access/acl.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import { BucketService } from '../../buckets/bucket.service.js';
import * as errors from '../../s3.errors.js';
import { onBucket } from '../../s3.schemas.js';

const targetGrant = Joi.object({
  Grantee: Joi.object({ Type: oneOf(...GRANTEE_TYPES).required() }).required(),
  Permission: oneOf('FULL_CONTROL', 'READ', 'WRITE').required(),
});
const logging = Joi.object({
  TargetBucket: Joi.string().required(),
  TargetPrefix: text().default(''),
  TargetGrants: listOf(targetGrant),
  TargetObjectKeyFormat: Joi.object({
    PartitionedPrefix: Joi.object({ PartitionDateSource: oneOf('EventTime', 'DeliveryTime') }),
  }),
});

@Injectable()
export class PutBucketLoggingHandler extends AbstractActionHandler<PutBucketLoggingRequest, void> {
  readonly action = S3Action.PutBucketLogging;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ BucketLoggingStatus: Joi.object({ LoggingEnabled: logging }).required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {
    super();
  }

  protected async handle(input: Valid<PutBucketLoggingRequest>, context: RequestContext): Promise<void> {
    const bucket = await this.directory.at(input, context);
    const { LoggingEnabled } = input.BucketLoggingStatus;
    if (LoggingEnabled) {
      await this.assertUsableTarget(bucket, LoggingEnabled.TargetBucket);
    }
    await this.buckets.configure(bucket, { logging: LoggingEnabled });
  }

  private async assertUsableTarget(source: Bucket, name: string): Promise<void> {
    const target = await this.directory.find(name);
    if (!target) {
      throw errors.invalidLoggingTarget('The target bucket for logging does not exist', name);
    }
    if (target.accountId !== source.accountId) {
      throw errors.invalidLoggingTarget(
        'The owner for the bucket to be logged and the target bucket must be the same.',
        name,
      );
    }
    if (target.region !== source.region) {
      throw errors.crossLocationLogging(target.region);
    }
  }
}
