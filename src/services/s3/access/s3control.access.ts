import { Injectable } from '@nestjs/common';
import type { AccessRules, Finder } from '../../../access/index.js';
import { TaggedBuckets } from '../control/control-resources.js';
import { BucketResources } from './bucket-resources.js';
import { refusalOf } from './refusal.js';

interface Input {
  ResourceArn: string;
}

@Injectable()
export class S3ControlAccess implements AccessRules<Input> {
  readonly refusal = refusalOf;
  readonly finders: Record<string, Finder<Input>> = {
    bucket: async ({ ResourceArn }, context, action) =>
      this.resources.bucket(await this.buckets.at(ResourceArn, context), context, action),
  };

  constructor(
    private readonly buckets: TaggedBuckets,
    private readonly resources: BucketResources,
  ) {}

  admitsUnsigned(): boolean {
    return true;
  }
}
