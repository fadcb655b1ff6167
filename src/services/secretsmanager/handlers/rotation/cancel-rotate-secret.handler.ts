import type { CancelRotateSecretRequest, CancelRotateSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { RotationService } from '../../rotation/rotation.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class CancelRotateSecretHandler extends AbstractActionHandler<
  CancelRotateSecretRequest,
  CancelRotateSecretResponse
> {
  readonly action = SecretsManagerAction.CancelRotateSecret;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly rotation: RotationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CancelRotateSecretRequest>,
    context: RequestContext,
  ): Promise<CancelRotateSecretResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    return { ...secret.identity, VersionId: await this.rotation.cancel(secret, context) };
  }
}
