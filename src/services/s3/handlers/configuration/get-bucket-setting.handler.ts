import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { SETTING_READERS } from '../../configuration/setting-readers.js';
import { onBucket, type BucketAddress } from '../../s3.schemas.js';

@Injectable()
export class GetBucketSettingHandler extends AbstractActionHandler<BucketAddress, object | undefined> {
  readonly action = [...SETTING_READERS.keys()];
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(private readonly directory: BucketDirectory) {
    super();
  }

  protected async handle(input: Valid<BucketAddress>, context: RequestContext): Promise<object | undefined> {
    const bucket = await this.directory.at(input, context);
    return SETTING_READERS.get(context.action)?.(bucket);
  }
}
