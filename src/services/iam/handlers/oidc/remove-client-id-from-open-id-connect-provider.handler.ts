import type { RemoveClientIDFromOpenIDConnectProviderRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, clientId } from '../../iam.schemas.js';
import { OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class RemoveClientIdFromOpenIdConnectProviderHandler extends AbstractActionHandler<
  RemoveClientIDFromOpenIDConnectProviderRequest,
  void
> {
  readonly action = IamAction.RemoveClientIDFromOpenIDConnectProvider;
  override readonly access = { on: 'oidcProvider' };
  readonly validator = Joi.object({ OpenIDConnectProviderArn: arn.required(), ClientID: clientId.required() });

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(
    input: Valid<RemoveClientIDFromOpenIDConnectProviderRequest>,
    context: RequestContext,
  ): Promise<void> {
    const provider = await this.oidcProviders.get(input.OpenIDConnectProviderArn, context);
    await this.oidcProviders.changeClientIds(provider, (ids) => ids.filter((id) => id !== input.ClientID));
  }
}
