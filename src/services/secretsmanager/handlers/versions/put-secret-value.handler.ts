import type { PutSecretValueRequest, PutSecretValueResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { randomUUID } from 'node:crypto';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import * as errors from '../../secretsmanager.errors.js';
import { newValue, secretId, versionStage } from '../../secretsmanager.schemas.js';
import { valueOf } from '../../versions/secret-value.js';

@Injectable()
export class PutSecretValueHandler extends AbstractActionHandler<PutSecretValueRequest, PutSecretValueResponse> {
  readonly action = SecretsManagerAction.PutSecretValue;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({
    SecretId: secretId,
    ...newValue,
    VersionStages: listOf(versionStage, { min: 1, max: 20 }),
    RotationToken: text({ min: 36, max: 256, pattern: /^[a-zA-Z0-9-]+$/ }),
  });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutSecretValueRequest>,
    context: RequestContext,
  ): Promise<PutSecretValueResponse> {
    const { ClientRequestToken: versionId = randomUUID(), VersionStages: stages } = input;
    const value = valueOf(input);
    if (!value) {
      throw errors.invalidRequest('You must provide either SecretString or SecretBinary.');
    }
    const secret = await this.directory.changeable(input.SecretId, context);
    const updated = await this.secrets.putValue(secret, { versionId, value, stages }, context);
    return { ...secret.identity, VersionId: versionId, VersionStages: updated.stages.of(versionId) };
  }
}
