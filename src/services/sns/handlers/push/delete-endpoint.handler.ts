import type { DeleteEndpointInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { PlatformEndpointService } from '../../push/platform-endpoint.service.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class DeleteEndpointHandler extends AbstractActionHandler<DeleteEndpointInput, void> {
  readonly action = SnsAction.DeleteEndpoint;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ EndpointArn: requiredText });

  constructor(
    private readonly directory: PlatformDirectory,
    private readonly endpoints: PlatformEndpointService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteEndpointInput>, context: RequestContext): Promise<void> {
    const endpoint = await this.directory.lookUpEndpoint(input.EndpointArn, context);
    if (endpoint) {
      await this.endpoints.delete(endpoint, context);
    }
  }
}
