import type { ListSecretVersionIdsRequest, ListSecretVersionIdsResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { paging, secretId } from '../../secretsmanager.schemas.js';
import { VersionService } from '../../versions/version.service.js';

@Injectable()
export class ListSecretVersionIdsHandler extends AbstractActionHandler<
  ListSecretVersionIdsRequest,
  ListSecretVersionIdsResponse
> {
  readonly action = SecretsManagerAction.ListSecretVersionIds;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, ...paging });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly versions: VersionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListSecretVersionIdsRequest>,
    context: RequestContext,
  ): Promise<ListSecretVersionIdsResponse> {
    const secret = await this.directory.get(input.SecretId, context);
    const { items, nextToken } = await this.versions.list(secret, input);
    return { ...secret.identity, Versions: items, NextToken: nextToken };
  }
}
