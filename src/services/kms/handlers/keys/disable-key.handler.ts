import type { DisableKeyRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { KeyService } from '../../keys/key.service.js';
import { keyId } from '../../kms.schemas.js';

@Injectable()
export class DisableKeyHandler extends AbstractActionHandler<DisableKeyRequest, void> {
  readonly action = KmsAction.DisableKey;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(
    private readonly keys: KeyService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DisableKeyRequest>, context: RequestContext): Promise<void> {
    await this.keys.setState(await this.directory.changeable(input.KeyId, context), 'Disabled');
  }
}
