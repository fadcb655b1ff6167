import type { DescribeSecretRequest, DescribeSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class DescribeSecretHandler extends AbstractActionHandler<DescribeSecretRequest, DescribeSecretResponse> {
  readonly action = SecretsManagerAction.DescribeSecret;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId });

  constructor(private readonly directory: SecretDirectory) {
    super();
  }

  protected async handle(
    input: Valid<DescribeSecretRequest>,
    context: RequestContext,
  ): Promise<DescribeSecretResponse> {
    const secret = await this.directory.get(input.SecretId, context);
    return secret.describe();
  }
}
