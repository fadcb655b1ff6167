import type { CreateSecretRequest, CreateSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretService } from '../../secrets/secret.service.js';
import { newValue, replicaArn, replicaRegions, settings, tags } from '../../secretsmanager.schemas.js';

@Injectable()
export class CreateSecretHandler extends AbstractActionHandler<CreateSecretRequest, CreateSecretResponse> {
  readonly action = SecretsManagerAction.CreateSecret;
  override readonly access = [
    { on: 'newSecret' },
    { action: 'secretsmanager:TagResource', on: 'newSecret', when: 'Tags' },
    { action: 'secretsmanager:ReplicateSecretToRegions', on: 'newSecret', when: 'AddReplicaRegions' },
  ];
  readonly validator = Joi.object({
    CrossAccountPrimaryARN: replicaArn,
    Name: text({ min: 1, max: 512 }).required(),
    ...settings,
    ...newValue,
    Tags: tags,
    AddReplicaRegions: replicaRegions,
  });

  constructor(private readonly secrets: SecretService) {
    super();
  }

  protected async handle(input: Valid<CreateSecretRequest>, context: RequestContext): Promise<CreateSecretResponse> {
    return this.secrets.create(input, context);
  }
}
