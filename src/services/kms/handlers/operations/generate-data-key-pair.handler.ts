import type { GenerateDataKeyPairRequest, GenerateDataKeyPairResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { grantTokens, keyId, keyPairSpec, recipient } from '../../kms.schemas.js';
import { DataKeyService } from '../../operations/data-key.service.js';

@Injectable()
export class GenerateDataKeyPairHandler extends AbstractActionHandler<
  GenerateDataKeyPairRequest,
  GenerateDataKeyPairResponse
> {
  readonly action = KmsAction.GenerateDataKeyPair;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    KeyPairSpec: keyPairSpec,
    GrantTokens: grantTokens,
    Recipient: recipient,
  });
  override readonly transactional = false;

  constructor(private readonly dataKeys: DataKeyService) {
    super();
  }

  protected async handle(
    input: Valid<GenerateDataKeyPairRequest>,
    context: RequestContext,
  ): Promise<GenerateDataKeyPairResponse> {
    return this.dataKeys.generatePair(input, context);
  }
}
