import type { DeleteSecretRequest, DeleteSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DeletionService } from '../../secrets/deletion.service.js';
import { secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class DeleteSecretHandler extends AbstractActionHandler<DeleteSecretRequest, DeleteSecretResponse> {
  readonly action = SecretsManagerAction.DeleteSecret;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, RecoveryWindowInDays: integer() });

  constructor(private readonly deletion: DeletionService) {
    super();
  }

  protected async handle(input: Valid<DeleteSecretRequest>, context: RequestContext): Promise<DeleteSecretResponse> {
    return this.deletion.delete(input, context);
  }
}
