import type { GetPublicKeyRequest, GetPublicKeyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { isKeyPair } from '../../cryptography/key-specs.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import * as errors from '../../kms.errors.js';
import { grantTokens, keyId } from '../../kms.schemas.js';

@Injectable()
export class GetPublicKeyHandler extends AbstractActionHandler<GetPublicKeyRequest, GetPublicKeyResponse> {
  readonly action = KmsAction.GetPublicKey;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, GrantTokens: grantTokens });

  constructor(private readonly directory: KeyDirectory) {
    super();
  }

  protected async handle(input: Valid<GetPublicKeyRequest>, context: RequestContext): Promise<GetPublicKeyResponse> {
    const key = await this.directory.byIdOrAlias(input.KeyId, context);
    key.assertEnabled();
    if (!isKeyPair(key.spec)) {
      throw errors.wrongSpec();
    }
    return { KeyId: key.arn, PublicKey: key.material().publicKeyDer, ...key.describeCapabilities() };
  }
}
