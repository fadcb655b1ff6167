import type { BatchGetSecretValueRequest, BatchGetSecretValueResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, listOf, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { anySecretId, filters, nextToken } from '../../secretsmanager.schemas.js';
import { ValueReader } from '../../versions/value-reader.js';

@Injectable()
export class BatchGetSecretValueHandler extends AbstractActionHandler<
  BatchGetSecretValueRequest,
  BatchGetSecretValueResponse
> {
  readonly action = SecretsManagerAction.BatchGetSecretValue;
  override readonly access = [
    { on: '*' },
    { action: 'secretsmanager:ListSecrets', on: '*', when: 'Filters' },
    { action: 'secretsmanager:GetSecretValue', on: 'secret', perItem: true },
  ];
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({
    SecretIdList: listOf(anySecretId, { min: 1, max: 20 }),
    Filters: filters,
    MaxResults: integer({ min: 1, max: 20 }),
    NextToken: nextToken,
  });

  constructor(private readonly values: ValueReader) {
    super();
  }

  protected async handle(
    input: Valid<BatchGetSecretValueRequest>,
    context: RequestContext,
  ): Promise<BatchGetSecretValueResponse> {
    return this.values.readBatch(input, context);
  }
}
