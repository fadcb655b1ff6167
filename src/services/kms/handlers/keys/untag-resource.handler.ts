import type { UntagResourceRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { KeyService } from '../../keys/key.service.js';
import { keyId, tagKey } from '../../kms.schemas.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<UntagResourceRequest, void> {
  readonly action = KmsAction.UntagResource;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, TagKeys: listOf(tagKey).required() });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly keys: KeyService,
  ) {
    super();
  }

  protected async handle(input: Valid<UntagResourceRequest>, context: RequestContext): Promise<void> {
    const key = await this.directory.changeable(input.KeyId, context);
    await this.keys.setTags(key, key.tags.without(input.TagKeys));
  }
}
