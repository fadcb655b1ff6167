import { createPublicKey, diffieHellman } from 'node:crypto';
import * as errors from '../kms.errors.js';
import { KeyMaterial, unlessMalformed } from './key-material.js';

export function sharedSecretOf({ privateKey }: KeyMaterial, peerDer: Uint8Array): Buffer {
  const secret = unlessMalformed(() =>
    diffieHellman({
      privateKey,
      publicKey: createPublicKey({ key: Buffer.from(peerDer), format: 'der', type: 'spki' }),
    }),
  );
  if (!secret) {
    throw errors.validationError('');
  }
  return secret;
}
