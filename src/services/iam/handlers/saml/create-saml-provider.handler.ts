import type { CreateSAMLProviderRequest, CreateSAMLProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { encryptionMode, pem, samlMetadata, tags } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';
import { SamlProviderService } from '../../providers/saml-provider.service.js';

@Injectable()
export class CreateSamlProviderHandler extends AbstractActionHandler<
  CreateSAMLProviderRequest,
  CreateSAMLProviderResponse
> {
  readonly action = IamAction.CreateSAMLProvider;
  override readonly access = [
    { on: 'samlProvider' },
    { action: 'iam:TagSAMLProvider', on: 'samlProvider', when: 'Tags' },
  ];
  readonly validator = Joi.object({
    Name: text({ min: 1, max: 128, pattern: /[\w._-]+/ }).required(),
    SAMLMetadataDocument: samlMetadata.required(),
    AssertionEncryptionMode: encryptionMode,
    AddPrivateKey: pem,
    Tags: tags,
  });

  constructor(private readonly samlProviders: SamlProviderService) {
    super();
  }

  protected async handle(
    input: Valid<CreateSAMLProviderRequest>,
    context: RequestContext,
  ): Promise<CreateSAMLProviderResponse> {
    const provider = await this.samlProviders.create(input, context);
    return { SAMLProviderArn: provider.arn, Tags: tagsIfAny(provider) };
  }
}
