import type { DeleteSAMLProviderRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn } from '../../iam.schemas.js';
import { SamlProviderService } from '../../providers/saml-provider.service.js';

@Injectable()
export class DeleteSamlProviderHandler extends AbstractActionHandler<DeleteSAMLProviderRequest, void> {
  readonly action = IamAction.DeleteSAMLProvider;
  override readonly access = { on: 'samlProvider' };
  readonly validator = Joi.object({ SAMLProviderArn: arn.required() });

  constructor(private readonly samlProviders: SamlProviderService) {
    super();
  }

  protected async handle(input: Valid<DeleteSAMLProviderRequest>, context: RequestContext): Promise<void> {
    await this.samlProviders.delete(await this.samlProviders.get(input.SAMLProviderArn, context));
  }
}
