import type {
  GenerateDataKeyWithoutPlaintextRequest,
  GenerateDataKeyWithoutPlaintextResponse,
} from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { dataKeySpec, grantTokens, keyId, numberOfBytes } from '../../kms.schemas.js';
import { DataKeyService } from '../../operations/data-key.service.js';

@Injectable()
export class GenerateDataKeyWithoutPlaintextHandler extends AbstractActionHandler<
  GenerateDataKeyWithoutPlaintextRequest,
  GenerateDataKeyWithoutPlaintextResponse
> {
  readonly action = KmsAction.GenerateDataKeyWithoutPlaintext;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    KeySpec: dataKeySpec,
    NumberOfBytes: numberOfBytes,
    GrantTokens: grantTokens,
  });

  constructor(private readonly dataKeys: DataKeyService) {
    super();
  }

  protected async handle(
    input: Valid<GenerateDataKeyWithoutPlaintextRequest>,
    context: RequestContext,
  ): Promise<GenerateDataKeyWithoutPlaintextResponse> {
    const { Plaintext, ...encrypted } = await this.dataKeys.generate(input, context);
    return encrypted;
  }
}
