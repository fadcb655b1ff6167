import type { GetSecretValueRequest, GetSecretValueResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId, versionId, versionStage } from '../../secretsmanager.schemas.js';
import { ValueReader } from '../../versions/value-reader.js';

@Injectable()
export class GetSecretValueHandler extends AbstractActionHandler<GetSecretValueRequest, GetSecretValueResponse> {
  readonly action = SecretsManagerAction.GetSecretValue;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, VersionId: versionId, VersionStage: versionStage });

  constructor(
    private readonly values: ValueReader,
    private readonly directory: SecretDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetSecretValueRequest>,
    context: RequestContext,
  ): Promise<GetSecretValueResponse> {
    return this.values.read(await this.directory.get(input.SecretId, context), input, context);
  }
}
