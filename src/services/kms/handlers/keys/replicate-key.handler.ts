import type { ReplicateKeyRequest, ReplicateKeyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { describeTags } from '../../keys/key-tags.js';
import { KeyService } from '../../keys/key.service.js';
import { ReplicaService } from '../../keys/replica.service.js';
import { description, keyId, policy, regionName, tags } from '../../kms.schemas.js';

@Injectable()
export class ReplicateKeyHandler extends AbstractActionHandler<ReplicateKeyRequest, ReplicateKeyResponse> {
  readonly action = KmsAction.ReplicateKey;
  override readonly access = [
    { on: 'key' },
    { action: 'kms:CreateKey', on: '*' },
    { action: 'kms:TagResource', on: '*', when: 'Tags' },
  ];
  readonly validator = Joi.object({
    KeyId: keyId,
    ReplicaRegion: regionName,
    Policy: policy,
    Description: description,
    Tags: tags,
  });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly replicas: ReplicaService,
    private readonly keys: KeyService,
  ) {
    super();
  }

  protected async handle(input: Valid<ReplicateKeyRequest>, context: RequestContext): Promise<ReplicateKeyResponse> {
    const primary = await this.directory.changeable(input.KeyId, context);
    const replica = await this.replicas.replicate(primary, input, context);
    return {
      ReplicaKeyMetadata: await this.keys.describe(replica),
      ReplicaPolicy: replica.row.policy,
      ReplicaTags: describeTags(replica.tags),
    };
  }
}
