import type { GenerateMacRequest, GenerateMacResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { macOf } from '../../cryptography/mac.js';
import { grantTokens, keyId, macAlgorithm, plaintext } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class GenerateMacHandler extends AbstractActionHandler<GenerateMacRequest, GenerateMacResponse> {
  readonly action = KmsAction.GenerateMac;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    Message: plaintext,
    MacAlgorithm: macAlgorithm,
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<GenerateMacRequest>, context: RequestContext): Promise<GenerateMacResponse> {
    const { MacAlgorithm } = input;
    const key = await this.operations.keyFor(input.KeyId, 'GENERATE_VERIFY_MAC', MacAlgorithm, context);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, Mac: macOf(key.material(), MacAlgorithm, input.Message), MacAlgorithm };
  }
}
