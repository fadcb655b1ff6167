import type { UpdateSecretRequest, UpdateSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import { newValue, secretId, settings } from '../../secretsmanager.schemas.js';

@Injectable()
export class UpdateSecretHandler extends AbstractActionHandler<UpdateSecretRequest, UpdateSecretResponse> {
  readonly action = SecretsManagerAction.UpdateSecret;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, ...settings, ...newValue });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateSecretRequest>, context: RequestContext): Promise<UpdateSecretResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    return { ...secret.identity, VersionId: await this.secrets.update(secret, input, context) };
  }
}
