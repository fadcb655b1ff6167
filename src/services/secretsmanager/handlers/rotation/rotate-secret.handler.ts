import type { RotateSecretRequest, RotateSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { RotationService } from '../../rotation/rotation.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId, versionId } from '../../secretsmanager.schemas.js';

@Injectable()
export class RotateSecretHandler extends AbstractActionHandler<RotateSecretRequest, RotateSecretResponse> {
  readonly action = SecretsManagerAction.RotateSecret;
  override readonly access = [{ on: 'secret' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({
    SecretId: secretId,
    ClientRequestToken: versionId,
    RotationLambdaARN: text({ max: 2048 }),
    RotationRules: Joi.object({
      AutomaticallyAfterDays: integer({ min: 1, max: 1000 }),
      Duration: text({ min: 2, max: 3, pattern: /[0-9]+h/ }),
      ScheduleExpression: text({ min: 1, max: 256, pattern: /[0-9A-Za-z()#?*\-/, ]+/ }),
    }),
    ExternalSecretRotationMetadata: listOf(
      Joi.object({ Key: text({ min: 1, max: 256 }), Value: text({ min: 1, max: 2048 }) }),
    ),
    ExternalSecretRotationRoleArn: text({ min: 20, max: 2048 }),
  });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly rotation: RotationService,
  ) {
    super();
  }

  protected async handle(input: Valid<RotateSecretRequest>, context: RequestContext): Promise<RotateSecretResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    return { ...secret.identity, VersionId: await this.rotation.rotate(secret, input, context) };
  }
}
