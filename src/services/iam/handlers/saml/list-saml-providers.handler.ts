import type { ListSAMLProvidersRequest, ListSAMLProvidersResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SamlProviderService } from '../../providers/saml-provider.service.js';

@Injectable()
export class ListSamlProvidersHandler extends AbstractActionHandler<
  ListSAMLProvidersRequest,
  ListSAMLProvidersResponse
> {
  readonly action = IamAction.ListSAMLProviders;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly samlProviders: SamlProviderService) {
    super();
  }

  protected async handle(
    _input: Valid<ListSAMLProvidersRequest>,
    context: RequestContext,
  ): Promise<ListSAMLProvidersResponse> {
    const providers = await this.samlProviders.all(context);
    return {
      SAMLProviderList: providers.map((provider) => ({
        Arn: provider.arn,
        ValidUntil: provider.validUntil,
        CreateDate: provider.createdAt,
      })),
    };
  }
}
