import type { UntagResourceRequest } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import { secretId, tagKey } from '../../secretsmanager.schemas.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<UntagResourceRequest, void> {
  readonly action = SecretsManagerAction.UntagResource;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, TagKeys: listOf(tagKey).required() });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(input: Valid<UntagResourceRequest>, context: RequestContext): Promise<void> {
    const secret = await this.directory.changeable(input.SecretId, context);
    await this.secrets.setTags(secret, secret.tags.without(input.TagKeys), context);
  }
}
