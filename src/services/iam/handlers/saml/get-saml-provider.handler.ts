import type { GetSAMLProviderRequest, GetSAMLProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { describeSamlProvider, SamlProviderService } from '../../providers/saml-provider.service.js';

@Injectable()
export class GetSamlProviderHandler extends AbstractActionHandler<GetSAMLProviderRequest, GetSAMLProviderResponse> {
  readonly action = IamAction.GetSAMLProvider;
  override readonly access = { on: 'samlProvider' };
  readonly validator = Joi.object({ SAMLProviderArn: arn.required() });

  constructor(private readonly samlProviders: SamlProviderService) {
    super();
  }

  protected async handle(
    input: Valid<GetSAMLProviderRequest>,
    context: RequestContext,
  ): Promise<GetSAMLProviderResponse> {
    return describeSamlProvider(await this.samlProviders.get(input.SAMLProviderArn, context));
  }
}
