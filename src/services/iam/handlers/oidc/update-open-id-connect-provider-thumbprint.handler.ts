import type { UpdateOpenIDConnectProviderThumbprintRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, thumbprints } from '../../iam.schemas.js';
import { OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class UpdateOpenIdConnectProviderThumbprintHandler extends AbstractActionHandler<
  UpdateOpenIDConnectProviderThumbprintRequest,
  void
> {
  readonly action = IamAction.UpdateOpenIDConnectProviderThumbprint;
  override readonly access = { on: 'oidcProvider' };
  readonly validator = Joi.object({ OpenIDConnectProviderArn: arn.required(), ThumbprintList: thumbprints.required() });

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(
    input: Valid<UpdateOpenIDConnectProviderThumbprintRequest>,
    context: RequestContext,
  ): Promise<void> {
    const provider = await this.oidcProviders.get(input.OpenIDConnectProviderArn, context);
    await this.oidcProviders.setThumbprints(provider, input.ThumbprintList);
  }
}
