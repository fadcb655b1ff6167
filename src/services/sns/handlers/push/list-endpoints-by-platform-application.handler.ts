import type {
  ListEndpointsByPlatformApplicationInput,
  ListEndpointsByPlatformApplicationResponse,
} from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class ListEndpointsByPlatformApplicationHandler extends AbstractActionHandler<
  ListEndpointsByPlatformApplicationInput,
  ListEndpointsByPlatformApplicationResponse
> {
  readonly action = SnsAction.ListEndpointsByPlatformApplication;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PlatformApplicationArn: requiredText });

  constructor(private readonly directory: PlatformDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListEndpointsByPlatformApplicationInput>,
    context: RequestContext,
  ): Promise<ListEndpointsByPlatformApplicationResponse> {
    const application = await this.directory.applicationAt(input.PlatformApplicationArn, context);
    const { items, nextToken } = await this.directory.listEndpoints(application, input.NextToken);
    return {
      Endpoints: items.map((item) => ({ EndpointArn: item.arn, Attributes: item.describe() })),
      NextToken: nextToken,
    };
  }
}
