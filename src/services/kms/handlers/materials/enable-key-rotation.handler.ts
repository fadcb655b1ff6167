import type { EnableKeyRotationRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';
import { RotationService } from '../../materials/rotation.service.js';

@Injectable()
export class EnableKeyRotationHandler extends AbstractActionHandler<EnableKeyRotationRequest, void> {
  readonly action = KmsAction.EnableKeyRotation;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, RotationPeriodInDays: integer({ min: 90, max: 2560 }) });

  constructor(
    private readonly rotation: RotationService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<EnableKeyRotationRequest>, context: RequestContext): Promise<void> {
    await this.rotation.enable(await this.directory.changeable(input.KeyId, context), input.RotationPeriodInDays);
  }
}
