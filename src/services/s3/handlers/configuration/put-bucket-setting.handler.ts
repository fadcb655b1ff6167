import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import type { Structure } from '../../../../protocols/model/shapes.js';
import { missingRequestBody } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { SETTING_WRITERS } from '../../configuration/setting-writers.js';
import type { StatusOverride } from '../../http-contract.js';
import { onBucket, type BucketAddress } from '../../s3.schemas.js';

type SettingInput = BucketAddress & Structure;

@Injectable()
export class PutBucketSettingHandler extends AbstractActionHandler<SettingInput, StatusOverride> {
  readonly action = [...SETTING_WRITERS.keys()];
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys(
    Object.fromEntries([...SETTING_WRITERS.values()].map(({ member, schema }) => [member, schema])),
  );

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
  ) {
    super();
  }

  protected async handle(input: Valid<SettingInput>, context: RequestContext): Promise<StatusOverride> {
    const bucket = await this.directory.at(input, context);
    const writer = SETTING_WRITERS.get(context.action);
    if (!writer || !(writer.member in input)) {
      throw missingRequestBody();
    }
    await this.buckets.configure(bucket, writer.changes(input[writer.member] as never, bucket, context));
    return { statusCode: writer.statusCode };
  }
}
