import type { ListKeyRotationsRequest, ListKeyRotationsResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { markerOf } from '../../kms.paging.js';
import { keyId, paging } from '../../kms.schemas.js';
import { RotationService } from '../../materials/rotation.service.js';

@Injectable()
export class ListKeyRotationsHandler extends AbstractActionHandler<ListKeyRotationsRequest, ListKeyRotationsResponse> {
  readonly action = KmsAction.ListKeyRotations;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    IncludeKeyMaterial: oneOf('ALL_KEY_MATERIAL', 'ROTATIONS_ONLY'),
    ...paging,
  });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly rotation: RotationService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListKeyRotationsRequest>,
    context: RequestContext,
  ): Promise<ListKeyRotationsResponse> {
    const key = await this.directory.own(input.KeyId, context);
    const page = await this.rotation.list(key, input.IncludeKeyMaterial === 'ALL_KEY_MATERIAL', input);
    return { Rotations: page.items, ...markerOf(page) };
  }
}
