import type { UpdateKeyDescriptionRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { KeyService } from '../../keys/key.service.js';
import { description, keyId } from '../../kms.schemas.js';

@Injectable()
export class UpdateKeyDescriptionHandler extends AbstractActionHandler<UpdateKeyDescriptionRequest, void> {
  readonly action = KmsAction.UpdateKeyDescription;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, Description: description.required() });

  constructor(
    private readonly keys: KeyService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateKeyDescriptionRequest>, context: RequestContext): Promise<void> {
    await this.keys.setDescription(await this.directory.changeable(input.KeyId, context), input.Description);
  }
}
