import type { UpdatePrimaryRegionRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { ReplicaService } from '../../keys/replica.service.js';
import { keyId, regionName } from '../../kms.schemas.js';

@Injectable()
export class UpdatePrimaryRegionHandler extends AbstractActionHandler<UpdatePrimaryRegionRequest, void> {
  readonly action = KmsAction.UpdatePrimaryRegion;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, PrimaryRegion: regionName });

  constructor(
    private readonly replicas: ReplicaService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdatePrimaryRegionRequest>, context: RequestContext): Promise<void> {
    await this.replicas.movePrimary(await this.directory.changeable(input.KeyId, context), input.PrimaryRegion);
  }
}
