import type { GetBucketMetricsConfigurationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import type { Structure } from '../../../../protocols/model/shapes.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { NamedConfigurationService } from '../../configuration/named-configuration.service.js';
import { configurationMemberOf, namedConfigurationActions } from '../../configuration/named-configurations.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class GetNamedConfigurationHandler extends AbstractActionHandler<
  GetBucketMetricsConfigurationRequest,
  Structure
> {
  readonly action = namedConfigurationActions('Get');
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ Id: text().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly named: NamedConfigurationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetBucketMetricsConfigurationRequest>,
    context: RequestContext,
  ): Promise<Structure> {
    const member = configurationMemberOf(context.action);
    return { [member]: await this.named.get(await this.directory.at(input, context), member, input.Id) };
  }
}
