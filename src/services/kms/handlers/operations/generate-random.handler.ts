import type { GenerateRandomRequest, GenerateRandomResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { randomBytes } from 'node:crypto';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import * as errors from '../../kms.errors.js';
import { customKeyStore, numberOfBytes, recipient } from '../../kms.schemas.js';

@Injectable()
export class GenerateRandomHandler extends AbstractActionHandler<GenerateRandomRequest, GenerateRandomResponse> {
  readonly action = KmsAction.GenerateRandom;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    NumberOfBytes: numberOfBytes,
    CustomKeyStoreId: customKeyStore,
    Recipient: recipient,
  });
  override readonly transactional = false;

  protected async handle(input: Valid<GenerateRandomRequest>): Promise<GenerateRandomResponse> {
    if (input.NumberOfBytes === undefined) {
      throw errors.validationError('NumberOfBytes is required.');
    }
    return { Plaintext: randomBytes(input.NumberOfBytes) };
  }
}
