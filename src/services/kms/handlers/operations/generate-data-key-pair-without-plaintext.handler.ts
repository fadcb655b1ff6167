import type {
  GenerateDataKeyPairWithoutPlaintextRequest,
  GenerateDataKeyPairWithoutPlaintextResponse,
} from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { grantTokens, keyId, keyPairSpec } from '../../kms.schemas.js';
import { DataKeyService } from '../../operations/data-key.service.js';

@Injectable()
export class GenerateDataKeyPairWithoutPlaintextHandler extends AbstractActionHandler<
  GenerateDataKeyPairWithoutPlaintextRequest,
  GenerateDataKeyPairWithoutPlaintextResponse
> {
  readonly action = KmsAction.GenerateDataKeyPairWithoutPlaintext;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, KeyPairSpec: keyPairSpec, GrantTokens: grantTokens });
  override readonly transactional = false;

  constructor(private readonly dataKeys: DataKeyService) {
    super();
  }

  protected async handle(
    input: Valid<GenerateDataKeyPairWithoutPlaintextRequest>,
    context: RequestContext,
  ): Promise<GenerateDataKeyPairWithoutPlaintextResponse> {
    const { PrivateKeyPlaintext, ...encrypted } = await this.dataKeys.generatePair(input, context);
    return encrypted;
  }
}
