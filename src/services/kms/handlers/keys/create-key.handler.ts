import type { CreateKeyRequest, CreateKeyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { specNames } from '../../cryptography/key-specs.js';
import { KeyService } from '../../keys/key.service.js';
import { customKeyStore, description, policy, tags } from '../../kms.schemas.js';

@Injectable()
export class CreateKeyHandler extends AbstractActionHandler<CreateKeyRequest, CreateKeyResponse> {
  readonly action = KmsAction.CreateKey;
  override readonly access = [{ on: '*' }, { action: 'kms:TagResource', on: '*', when: 'Tags' }];
  readonly validator = Joi.object({
    Policy: policy,
    Description: description,
    KeyUsage: oneOf(
      'SIGN_VERIFY',
      'ENCRYPT_DECRYPT',
      'GENERATE_VERIFY_MAC',
      'KEY_AGREEMENT',
      'ENCAPSULATE_DECAPSULATE',
    ),
    KeySpec: oneOf(...specNames(), 'SM2'),
    CustomerMasterKeySpec: oneOf(...specNames('symmetric', 'hmac', 'rsa', 'ec'), 'SM2'),
    Origin: oneOf('AWS_KMS', 'EXTERNAL', 'AWS_CLOUDHSM', 'EXTERNAL_KEY_STORE'),
    CustomKeyStoreId: customKeyStore,
    XksKeyId: customKeyStore,
    Tags: tags,
  });
  override readonly transactional = false;

  constructor(private readonly keys: KeyService) {
    super();
  }

  protected async handle(input: Valid<CreateKeyRequest>, context: RequestContext): Promise<CreateKeyResponse> {
    return { KeyMetadata: await this.keys.create(input, context) };
  }
}
