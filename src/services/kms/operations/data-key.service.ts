import type {
  GenerateDataKeyPairRequest,
  GenerateDataKeyPairResponse,
  GenerateDataKeyRequest,
  GenerateDataKeyResponse,
} from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { specNamed } from '../cryptography/key-specs.js';
import { MaterialGenerator } from '../cryptography/material-generator.js';
import * as errors from '../kms.errors.js';
import { CipherService } from './cipher.service.js';
import { KeyOperations } from './key-operations.js';

@Injectable()
export class DataKeyService {
  constructor(
    private readonly cipher: CipherService,
    private readonly operations: KeyOperations,
    private readonly generator: MaterialGenerator,
    private readonly database: Database,
  ) {}

  async generate(request: Valid<GenerateDataKeyRequest>, context: RequestContext): Promise<GenerateDataKeyResponse> {
    const { KeySpec, NumberOfBytes } = request;
    if ((KeySpec === undefined) === (NumberOfBytes === undefined)) {
      throw errors.validationError('Please specify either number of bytes or key spec.');
    }
    const Plaintext = randomBytes(NumberOfBytes ?? (KeySpec === 'AES_128' ? 16 : 32));
    const { key, ciphertext } = await this.cipher.encrypt(request, Plaintext, context);
    await this.operations.complete(key, request, context);
    return { KeyId: key.arn, KeyMaterialId: key.currentMaterialId, Plaintext, CiphertextBlob: ciphertext };
  }

  /** Opens its own transaction, once the pair is there. */
  async generatePair(
    request: Valid<GenerateDataKeyPairRequest>,
    context: RequestContext,
  ): Promise<GenerateDataKeyPairResponse> {
    const pair = await this.generator.generate(specNamed(request.KeyPairSpec));
    return this.database.within(context, async (transacted) => {
      const { key, ciphertext } = await this.cipher.encrypt(request, pair.bytes, transacted);
      await this.operations.complete(key, request, transacted);
      return {
        KeyId: key.arn,
        KeyMaterialId: key.currentMaterialId,
        KeyPairSpec: request.KeyPairSpec,
        PublicKey: pair.publicKeyDer,
        PrivateKeyPlaintext: pair.bytes,
        PrivateKeyCiphertextBlob: ciphertext,
      };
    });
  }
}
