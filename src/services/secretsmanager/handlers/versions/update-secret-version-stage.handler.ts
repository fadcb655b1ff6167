import type {
  UpdateSecretVersionStageRequest,
  UpdateSecretVersionStageResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import { secretId, versionId, versionStage } from '../../secretsmanager.schemas.js';

@Injectable()
export class UpdateSecretVersionStageHandler extends AbstractActionHandler<
  UpdateSecretVersionStageRequest,
  UpdateSecretVersionStageResponse
> {
  readonly action = SecretsManagerAction.UpdateSecretVersionStage;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({
    SecretId: secretId,
    VersionStage: versionStage.required(),
    RemoveFromVersionId: versionId,
    MoveToVersionId: versionId,
  });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UpdateSecretVersionStageRequest>,
    context: RequestContext,
  ): Promise<UpdateSecretVersionStageResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    await this.secrets.moveStage(secret, input, context);
    return secret.identity;
  }
}
