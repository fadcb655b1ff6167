import type { CreateOpenIDConnectProviderRequest, CreateOpenIDConnectProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { clientId, tags, thumbprints } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';
import { OidcProviderService } from '../../providers/oidc-provider.service.js';

@Injectable()
export class CreateOpenIdConnectProviderHandler extends AbstractActionHandler<
  CreateOpenIDConnectProviderRequest,
  CreateOpenIDConnectProviderResponse
> {
  readonly action = IamAction.CreateOpenIDConnectProvider;
  override readonly access = [
    { on: 'oidcProvider' },
    { action: 'iam:TagOpenIDConnectProvider', on: 'oidcProvider', when: 'Tags' },
  ];
  readonly validator = Joi.object({
    Url: text({ min: 1, max: 255 }).required(),
    ClientIDList: listOf(clientId),
    ThumbprintList: thumbprints,
    Tags: tags,
  });

  constructor(private readonly oidcProviders: OidcProviderService) {
    super();
  }

  protected async handle(
    input: Valid<CreateOpenIDConnectProviderRequest>,
    context: RequestContext,
  ): Promise<CreateOpenIDConnectProviderResponse> {
    const provider = await this.oidcProviders.create(input, context);
    return { OpenIDConnectProviderArn: provider.arn, Tags: tagsIfAny(provider) };
  }
}
