import type { DeleteBucketMetricsConfigurationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { NamedConfigurationService } from '../../configuration/named-configuration.service.js';
import { configurationMemberOf, namedConfigurationActions } from '../../configuration/named-configurations.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class DeleteNamedConfigurationHandler extends AbstractActionHandler<
  DeleteBucketMetricsConfigurationRequest,
  void
> {
  readonly action = namedConfigurationActions('Delete');
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ Id: text().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly named: NamedConfigurationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteBucketMetricsConfigurationRequest>,
    context: RequestContext,
  ): Promise<void> {
    await this.named.delete(await this.directory.at(input, context), configurationMemberOf(context.action), input.Id);
  }
}
