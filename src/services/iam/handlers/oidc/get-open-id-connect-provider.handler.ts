import type { GetOpenIDConnectProviderRequest, GetOpenIDConnectProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { describeOidcProvider, OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class GetOpenIdConnectProviderHandler extends AbstractActionHandler<
  GetOpenIDConnectProviderRequest,
  GetOpenIDConnectProviderResponse
> {
  readonly action = IamAction.GetOpenIDConnectProvider;
  override readonly access = { on: 'oidcProvider' };
  readonly validator = Joi.object({ OpenIDConnectProviderArn: arn.required() });

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(
    input: Valid<GetOpenIDConnectProviderRequest>,
    context: RequestContext,
  ): Promise<GetOpenIDConnectProviderResponse> {
    return describeOidcProvider(await this.oidcProviders.get(input.OpenIDConnectProviderArn, context));
  }
}
