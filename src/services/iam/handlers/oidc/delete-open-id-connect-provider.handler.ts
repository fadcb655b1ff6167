import type { DeleteOpenIDConnectProviderRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class DeleteOpenIdConnectProviderHandler extends AbstractActionHandler<
  DeleteOpenIDConnectProviderRequest,
  void
> {
  readonly action = IamAction.DeleteOpenIDConnectProvider;
  override readonly access = { on: 'oidcProvider' };
  readonly validator = Joi.object({ OpenIDConnectProviderArn: arn.required() });

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(input: Valid<DeleteOpenIDConnectProviderRequest>, context: RequestContext): Promise<void> {
    await this.oidcProviders.delete(input.OpenIDConnectProviderArn, context);
  }
}
