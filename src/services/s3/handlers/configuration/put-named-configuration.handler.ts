import { Injectable } from '@nestjs/common';
import { isStructure, text, type RequestContext } from '../../../../conventions/index.js';
import type { Structure } from '../../../../protocols/model/shapes.js';
import { missingRequestBody } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { NamedConfigurationService } from '../../configuration/named-configuration.service.js';
import {
  CONFIGURATION_KINDS,
  configurationMemberOf,
  namedConfigurationActions,
} from '../../configuration/named-configurations.js';
import type { StatusOverride } from '../../http-contract.js';
import * as errors from '../../s3.errors.js';
import { onBucket, type BucketAddress } from '../../s3.schemas.js';

type ConfigurationInput = BucketAddress & { Id: string } & Structure;

const documents = Object.fromEntries(CONFIGURATION_KINDS.map(({ name, schema }) => [`${name}Configuration`, schema]));

@Injectable()
export class PutNamedConfigurationHandler extends AbstractActionHandler<ConfigurationInput, StatusOverride> {
  readonly action = namedConfigurationActions('Put');
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ Id: text().required(), ...documents });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly named: NamedConfigurationService,
  ) {
    super();
  }

  protected async handle(input: Valid<ConfigurationInput>, context: RequestContext): Promise<StatusOverride> {
    const bucket = await this.directory.at(input, context);
    const member = configurationMemberOf(context.action);
    const document: unknown = input[member];
    if (!isStructure(document)) {
      throw missingRequestBody();
    }
    if (document.Id !== input.Id) {
      throw errors.configurationIdMismatch();
    }
    await this.named.put(bucket, member, input.Id, document);
    return { statusCode: 204 };
  }
}
