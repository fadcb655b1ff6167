import type { UpdateSAMLProviderRequest, UpdateSAMLProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, encryptionMode, pem, samlMetadata } from '../../iam.schemas.js';
import { SamlProviderService } from '../../providers/saml-provider.service.js';

@Injectable()
export class UpdateSamlProviderHandler extends AbstractActionHandler<
  UpdateSAMLProviderRequest,
  UpdateSAMLProviderResponse
> {
  readonly action = IamAction.UpdateSAMLProvider;
  override readonly access = { on: 'samlProvider' };
  readonly validator = Joi.object({
    SAMLProviderArn: arn.required(),
    SAMLMetadataDocument: samlMetadata,
    AssertionEncryptionMode: encryptionMode,
    AddPrivateKey: pem,
    RemovePrivateKey: text({ min: 22, max: 64, pattern: /[A-Z0-9]+/ }),
  });

  constructor(private readonly samlProviders: SamlProviderService) {
    super();
  }

  protected async handle(
    input: Valid<UpdateSAMLProviderRequest>,
    context: RequestContext,
  ): Promise<UpdateSAMLProviderResponse> {
    const provider = await this.samlProviders.get(input.SAMLProviderArn, context);
    await this.samlProviders.update(provider, input);
    return { SAMLProviderArn: provider.arn };
  }
}
