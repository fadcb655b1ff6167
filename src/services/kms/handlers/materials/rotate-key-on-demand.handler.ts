import type { RotateKeyOnDemandRequest, RotateKeyOnDemandResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';
import { RotationService } from '../../materials/rotation.service.js';

@Injectable()
export class RotateKeyOnDemandHandler extends AbstractActionHandler<
  RotateKeyOnDemandRequest,
  RotateKeyOnDemandResponse
> {
  readonly action = KmsAction.RotateKeyOnDemand;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly rotation: RotationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<RotateKeyOnDemandRequest>,
    context: RequestContext,
  ): Promise<RotateKeyOnDemandResponse> {
    const key = await this.directory.changeable(input.KeyId, context);
    await this.rotation.rotateOnDemand(key);
    return { KeyId: key.arn };
  }
}
