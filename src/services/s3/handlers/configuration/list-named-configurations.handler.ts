import type { ListBucketMetricsConfigurationsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import type { Structure } from '../../../../protocols/model/shapes.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { NamedConfigurationService } from '../../configuration/named-configuration.service.js';
import { configurationMemberOf, namedConfigurationActions } from '../../configuration/named-configurations.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class ListNamedConfigurationsHandler extends AbstractActionHandler<
  ListBucketMetricsConfigurationsRequest,
  Structure
> {
  readonly action = namedConfigurationActions('List');
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly named: NamedConfigurationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListBucketMetricsConfigurationsRequest>,
    context: RequestContext,
  ): Promise<Structure> {
    const { ContinuationToken } = input;
    const member = configurationMemberOf(context.action);
    const { items, nextToken } = await this.named.list(
      await this.directory.at(input, context),
      member,
      ContinuationToken,
    );
    return {
      [`${member}List`]: items,
      IsTruncated: nextToken !== undefined,
      ContinuationToken,
      NextContinuationToken: nextToken,
    };
  }
}
