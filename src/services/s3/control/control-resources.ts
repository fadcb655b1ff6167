import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { parseArn, regionalArn, TagSet, text, type RequestContext } from '../../../conventions/index.js';
import { accessDenied, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { BucketDirectory } from '../buckets/bucket-directory.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { BucketService } from '../buckets/bucket.service.js';
import * as errors from '../s3.errors.js';
import { validBucketTags } from '../tagging.js';

export const onAccount = Joi.object({ AccountId: text({ max: 64, pattern: /\d{12}/ }) });

export const onResource = onAccount.keys({ ResourceArn: text({ max: 1011 }).required() });

/** The account whose settings an action is about, which must be the caller's. */
export function ownAccount({ AccountId }: { AccountId?: string }, context: RequestContext): string {
  context.notes.resource = regionalArn('s3', context, 'account');
  if (AccountId !== undefined && AccountId !== context.accountId) {
    throw accessDenied();
  }
  return context.accountId;
}

/** Of the resources that S3 Control can tag, only buckets exist here. */
@Injectable()
export class TaggedBuckets {
  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {}

  async at(resourceArn: string, context: RequestContext): Promise<Bucket> {
    context.notes.resource = resourceArn;
    const arn = parseArn(resourceArn);
    if (arn?.service !== 's3') {
      throw invalidRequest('Invalid ARN');
    }
    if (arn.accountId !== '' || arn.resource.includes('/')) {
      throw errors.noSuchResource();
    }
    return this.directory.at({ Bucket: arn.resource }, context);
  }

  async change(bucket: Bucket, edit: (tags: TagSet) => TagSet, context: RequestContext): Promise<void> {
    const { tags = [] } = bucket.settings;
    await this.buckets.configure(bucket, { tags: validBucketTags(edit(TagSet.of(tags)).toList(), tags, context) });
  }
}
