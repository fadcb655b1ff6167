import type { SetEndpointAttributesInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { PlatformEndpointService } from '../../push/platform-endpoint.service.js';
import { attributeMap, leadingArn } from '../../sns.schemas.js';

@Injectable()
export class SetEndpointAttributesHandler extends AbstractActionHandler<SetEndpointAttributesInput, void> {
  readonly action = SnsAction.SetEndpointAttributes;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ EndpointArn: leadingArn, Attributes: attributeMap });

  constructor(
    private readonly directory: PlatformDirectory,
    private readonly endpoints: PlatformEndpointService,
  ) {
    super();
  }

  protected async handle(input: Valid<SetEndpointAttributesInput>, context: RequestContext): Promise<void> {
    const endpoint = await this.directory.endpointAt(input.EndpointArn, context);
    await this.endpoints.setAttributes(endpoint, input.Attributes, context);
  }
}
