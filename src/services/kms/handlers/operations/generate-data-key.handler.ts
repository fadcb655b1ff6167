import type { GenerateDataKeyRequest, GenerateDataKeyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { dataKeySpec, grantTokens, keyId, numberOfBytes, recipient } from '../../kms.schemas.js';
import { DataKeyService } from '../../operations/data-key.service.js';

@Injectable()
export class GenerateDataKeyHandler extends AbstractActionHandler<GenerateDataKeyRequest, GenerateDataKeyResponse> {
  readonly action = KmsAction.GenerateDataKey;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    KeySpec: dataKeySpec,
    NumberOfBytes: numberOfBytes,
    GrantTokens: grantTokens,
    Recipient: recipient,
  });

  constructor(private readonly dataKeys: DataKeyService) {
    super();
  }

  protected async handle(
    input: Valid<GenerateDataKeyRequest>,
    context: RequestContext,
  ): Promise<GenerateDataKeyResponse> {
    return this.dataKeys.generate(input, context);
  }
}
