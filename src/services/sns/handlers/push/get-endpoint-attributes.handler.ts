import type { GetEndpointAttributesInput, GetEndpointAttributesResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class GetEndpointAttributesHandler extends AbstractActionHandler<
  GetEndpointAttributesInput,
  GetEndpointAttributesResponse
> {
  readonly action = SnsAction.GetEndpointAttributes;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ EndpointArn: requiredText });

  constructor(private readonly directory: PlatformDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetEndpointAttributesInput>,
    context: RequestContext,
  ): Promise<GetEndpointAttributesResponse> {
    const endpoint = await this.directory.endpointAt(input.EndpointArn, context);
    return { Attributes: endpoint.describe() };
  }
}
