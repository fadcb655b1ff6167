import type { ListBucketsOutput, ListBucketsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ownerOf } from '../../access/owner.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';

const MAX_BUCKETS = 10_000;

@Injectable()
export class ListBucketsHandler extends AbstractActionHandler<ListBucketsRequest, ListBucketsOutput> {
  readonly action = S3Action.ListBuckets;
  override readonly access = { action: 's3:ListAllMyBuckets', on: '*' };
  readonly validator = Joi.object({ MaxBuckets: integer({ min: 1, max: MAX_BUCKETS }), Prefix: text() });

  constructor(private readonly directory: BucketDirectory) {
    super();
  }

  protected async handle(input: Valid<ListBucketsRequest>, context: RequestContext): Promise<ListBucketsOutput> {
    const { items, nextToken } = await this.directory.list(context.accountId, { MaxBuckets: MAX_BUCKETS, ...input });
    const isPaged = (input.MaxBuckets ?? input.Prefix ?? input.BucketRegion ?? input.ContinuationToken) !== undefined;
    return {
      Buckets: items.map(({ name, createdAt, region, arn }) => ({
        Name: name,
        CreationDate: createdAt,
        BucketRegion: isPaged ? region : undefined,
        BucketArn: arn,
      })),
      Owner: ownerOf(context.accountId),
      ContinuationToken: nextToken,
      Prefix: input.Prefix,
    };
  }
}
