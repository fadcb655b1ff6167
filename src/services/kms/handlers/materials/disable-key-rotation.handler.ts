import type { DisableKeyRotationRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';
import { RotationService } from '../../materials/rotation.service.js';

@Injectable()
export class DisableKeyRotationHandler extends AbstractActionHandler<DisableKeyRotationRequest, void> {
  readonly action = KmsAction.DisableKeyRotation;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(
    private readonly rotation: RotationService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DisableKeyRotationRequest>, context: RequestContext): Promise<void> {
    await this.rotation.disable(await this.directory.changeable(input.KeyId, context));
  }
}
