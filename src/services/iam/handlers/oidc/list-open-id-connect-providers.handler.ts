import type { ListOpenIDConnectProvidersRequest, ListOpenIDConnectProvidersResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class ListOpenIdConnectProvidersHandler extends AbstractActionHandler<
  ListOpenIDConnectProvidersRequest,
  ListOpenIDConnectProvidersResponse
> {
  readonly action = IamAction.ListOpenIDConnectProviders;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(
    _input: Valid<ListOpenIDConnectProvidersRequest>,
    context: RequestContext,
  ): Promise<ListOpenIDConnectProvidersResponse> {
    const providers = await this.oidcProviders.all(context);
    return { OpenIDConnectProviderList: providers.map((provider) => ({ Arn: provider.arn })) };
  }
}
