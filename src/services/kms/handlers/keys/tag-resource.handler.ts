import type { TagResourceRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { withTags } from '../../keys/key-tags.js';
import { KeyService } from '../../keys/key.service.js';
import { keyId, tags } from '../../kms.schemas.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagResourceRequest, void> {
  readonly action = KmsAction.TagResource;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, Tags: tags.required() });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly keys: KeyService,
  ) {
    super();
  }

  protected async handle(input: Valid<TagResourceRequest>, context: RequestContext): Promise<void> {
    const key = await this.directory.changeable(input.KeyId, context);
    await this.keys.setTags(key, withTags(key.tags, input.Tags));
  }
}
