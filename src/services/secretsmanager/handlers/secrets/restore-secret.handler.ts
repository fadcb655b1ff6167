import type { RestoreSecretRequest, RestoreSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DeletionService } from '../../secrets/deletion.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class RestoreSecretHandler extends AbstractActionHandler<RestoreSecretRequest, RestoreSecretResponse> {
  readonly action = SecretsManagerAction.RestoreSecret;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly deletion: DeletionService,
  ) {
    super();
  }

  protected async handle(input: Valid<RestoreSecretRequest>, context: RequestContext): Promise<RestoreSecretResponse> {
    const secret = await this.directory.primary(input.SecretId, context);
    await this.deletion.restore(secret);
    return secret.identity;
  }
}
