import type { DecryptRequest, EncryptionAlgorithmSpec } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Envelope, sealEnvelope, type EncryptionContext } from '../cryptography/envelope.js';
import { decryptOaep, encryptOaep } from '../cryptography/rsa-oaep.js';
import { KeyDirectory } from '../keys/key-directory.js';
import { Key } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { KeyOperations } from './key-operations.js';

export const SYMMETRIC = 'SYMMETRIC_DEFAULT';

export interface Encryption {
  KeyId: string;
  EncryptionAlgorithm?: EncryptionAlgorithmSpec;
  EncryptionContext?: EncryptionContext;
}

export interface Decrypted {
  key: Key;
  plaintext: Buffer;
  materialId?: string;
}

@Injectable()
export class CipherService {
  constructor(
    private readonly directory: KeyDirectory,
    private readonly operations: KeyOperations,
  ) {}

  async encrypt(
    request: Encryption,
    plaintext: Uint8Array,
    context: RequestContext,
  ): Promise<{ key: Key; ciphertext: Buffer }> {
    const { KeyId, EncryptionAlgorithm = SYMMETRIC, EncryptionContext } = request;
    const key = await this.operations.keyFor(KeyId, 'ENCRYPT_DECRYPT', EncryptionAlgorithm, context);
    if (key.currentMaterialId === undefined) {
      assertNoContext(EncryptionContext);
      return { key, ciphertext: encryptOaep(key.material(), EncryptionAlgorithm, plaintext) };
    }
    const header = { accountId: key.row.accountId, keyId: key.id, materialId: key.currentMaterialId };
    return { key, ciphertext: sealEnvelope(header, key.material().bytes, plaintext, EncryptionContext) };
  }

  async decrypt(request: DecryptRequest, context: RequestContext): Promise<Decrypted> {
    const { KeyId, CiphertextBlob, EncryptionAlgorithm = SYMMETRIC, EncryptionContext } = request;
    const ignoresCiphertext = request.DryRun === true && request.DryRunModifiers?.includes('IGNORE_CIPHERTEXT');
    if (ignoresCiphertext) {
      return { key: await this.requiredKey(KeyId, EncryptionAlgorithm, context), plaintext: Buffer.alloc(0) };
    }
    if (!CiphertextBlob) {
      throw errors.validationError(
        "1 validation error detected: Value null at 'ciphertextBlob' failed to satisfy constraint: Member must not be null",
      );
    }
    if (EncryptionAlgorithm !== SYMMETRIC) {
      const key = await this.requiredKey(KeyId, EncryptionAlgorithm, context);
      assertNoContext(EncryptionContext);
      return { key, plaintext: decryptOaep(key.material().privateKey, EncryptionAlgorithm, CiphertextBlob) };
    }

    const named = KeyId === undefined ? undefined : await this.directory.byIdOrAlias(KeyId, context);
    if (named?.usage === 'ENCRYPT_DECRYPT') {
      named.assertCanPerform(context.action, 'ENCRYPT_DECRYPT', SYMMETRIC);
    }
    const envelope = new Envelope(CiphertextBlob);
    const { accountId, keyId, materialId } = envelope.header;
    if (named && (named.id !== keyId || named.row.accountId !== accountId)) {
      throw errors.incorrectKey();
    }
    const key = named ?? (await this.directory.ofCiphertext(envelope.header, context));
    key.assertCanPerform(context.action, 'ENCRYPT_DECRYPT', SYMMETRIC);
    return { key, materialId, plaintext: envelope.open(key.material(materialId).bytes, EncryptionContext) };
  }

  private requiredKey(name: string | undefined, algorithm: string, context: RequestContext): Promise<Key> {
    if (name === undefined) {
      throw errors.validationError('KeyId must be specified when the ciphertext does not identify the key.');
    }
    return this.operations.keyFor(name, 'ENCRYPT_DECRYPT', algorithm, context);
  }
}

function assertNoContext(context: EncryptionContext = {}): void {
  if (Object.keys(context).length > 0) {
    throw errors.validationError('EncryptionContext is not supported when encrypting/decrypting with asymmetric CMKs.');
  }
}
