import type { AlgorithmSpec, GetParametersForImportResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { createPrivateKey, randomBytes } from 'node:crypto';
import { Clock, DAY } from '../../../platform/index.js';
import { unsupportedOperation } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { isOfSpec, KeyMaterial, unlessMalformed } from '../cryptography/key-material.js';
import { isKeyPair, type KeySpecification } from '../cryptography/key-specs.js';
import { unwrapMaterial } from '../cryptography/rsa-oaep.js';
import { Key } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';

const TOKEN_BYTES = 48;

/** Gives out wrapping keys, and unwraps the material that comes back under them. */
@Injectable()
export class ImportTokenService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async issue(key: Key, algorithm: AlgorithmSpec, wrappingKey: KeyMaterial): Promise<GetParametersForImportResponse> {
    assertImportable(key);
    assertWrappable(key.spec, algorithm, wrappingKey.spec);
    const token = randomBytes(TOKEN_BYTES);
    const expiresAt = new Date(this.clock.now() + DAY);
    await this.prisma.kmsImportToken.create({
      data: {
        keyArn: key.arn,
        token: token.toString('hex'),
        algorithm,
        privateKey: Uint8Array.from(wrappingKey.bytes),
        expiresAt,
      },
    });
    return { KeyId: key.arn, ImportToken: token, PublicKey: wrappingKey.publicKeyDer, ParametersValidTo: expiresAt };
  }

  async unwrap(key: Key, token: Uint8Array, wrapped: Uint8Array): Promise<Buffer> {
    const issued = await this.prisma.kmsImportToken.findUnique({
      where: { keyArn_token: { keyArn: key.arn, token: Buffer.from(token).toString('hex') } },
    });
    if (!issued) {
      throw errors.invalidImportToken();
    }
    if (issued.expiresAt <= this.clock.date()) {
      throw errors.expiredImportToken();
    }
    const wrappingKey = createPrivateKey({ key: Buffer.from(issued.privateKey), format: 'der', type: 'pkcs8' });
    const material = new KeyMaterial(key.spec, unwrapMaterial(wrappingKey, issued.algorithm, wrapped));
    const fits = isKeyPair(key.spec)
      ? unlessMalformed(() => isOfSpec(material.privateKey, key.spec))
      : fitsSecret(material);
    if (!fits) {
      throw errors.incorrectKeyMaterial(`The key material is not valid for the key spec ${key.spec.name}.`);
    }
    return material.bytes;
  }
}

export function assertImportable(key: Key): void {
  if (!key.isImported) {
    throw errors.wrongOrigin(key.arn, key.row.origin);
  }
  key.assertNotPendingDeletion();
}

/** An HMAC key may be longer than its hash, up to 1,024 bits. */
function fitsSecret({ spec, bytes }: KeyMaterial): boolean {
  const bits = bytes.length * 8;
  return spec.family === 'hmac' ? bits >= spec.bits && bits <= 1024 : bits === spec.bits;
}

function assertWrappable(spec: KeySpecification, algorithm: AlgorithmSpec, wrapping: KeySpecification): void {
  const outgrowsOaep = spec.family === 'rsa' || (spec.name === 'ECC_NIST_P521' && wrapping.name === 'RSA_2048');
  const isValid = algorithm.startsWith('RSA_AES_KEY_WRAP')
    ? isKeyPair(spec)
    : algorithm.startsWith('RSAES_OAEP') && !outgrowsOaep;
  if (!isValid) {
    throw unsupportedOperation(
      `Wrapping algorithm ${algorithm} with ${wrapping.name} is not supported for key spec ${spec.name}.`,
    );
  }
}
