import type { TagResourceRequest } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { withTags } from '../../secrets/secret-tags.js';
import { SecretService } from '../../secrets/secret.service.js';
import { secretId, tags } from '../../secretsmanager.schemas.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagResourceRequest, void> {
  readonly action = SecretsManagerAction.TagResource;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, Tags: tags.required() });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(input: Valid<TagResourceRequest>, context: RequestContext): Promise<void> {
    const secret = await this.directory.changeable(input.SecretId, context);
    await this.secrets.setTags(secret, withTags(secret.tags, input.Tags, context), context);
  }
}
