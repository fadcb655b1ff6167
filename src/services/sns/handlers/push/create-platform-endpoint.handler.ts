import type { CreateEndpointResponse, CreatePlatformEndpointInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { PlatformEndpointService } from '../../push/platform-endpoint.service.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class CreatePlatformEndpointHandler extends AbstractActionHandler<
  CreatePlatformEndpointInput,
  CreateEndpointResponse
> {
  readonly action = SnsAction.CreatePlatformEndpoint;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PlatformApplicationArn: requiredText, Token: requiredText });

  constructor(
    private readonly directory: PlatformDirectory,
    private readonly endpoints: PlatformEndpointService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreatePlatformEndpointInput>,
    context: RequestContext,
  ): Promise<CreateEndpointResponse> {
    const application = await this.directory.applicationAt(input.PlatformApplicationArn, context);
    const attributes = { CustomUserData: input.CustomUserData ?? '', ...input.Attributes, Token: input.Token };
    const endpoint = await this.endpoints.create(application, attributes, context);
    return { EndpointArn: endpoint.arn };
  }
}
