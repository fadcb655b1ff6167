import type { MessageType } from '@aws-sdk/client-kms';
import { ed25519ph } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { constants, sign, verify } from 'node:crypto';
import * as errors from '../kms.errors.js';
import { KeyMaterial, unlessMalformed } from './key-material.js';
import { hashLengthOf, hashOf } from './key-specs.js';
import { signMlDsa, verifyMlDsa } from './lattice.js';
import { signPkcs1Digest, signPssDigest, verifyPssDigest } from './rsa-digest.js';

export interface Signable {
  SigningAlgorithm: string;
  Message: Uint8Array;
  MessageType?: MessageType | 'PRE_HASH';
}

interface Scheme {
  sign(material: KeyMaterial, message: Uint8Array, hash: string): Uint8Array;
  verify(material: KeyMaterial, message: Uint8Array, hash: string, signature: Uint8Array): boolean;
}

const MU_BYTES = 64;
const CURVES = new Map([
  ['secp384r1', p384],
  ['secp521r1', p521],
  ['secp256k1', secp256k1],
]);
const ECDSA_OPTIONS = { prehash: false, format: 'der', lowS: false } as const;

const curveOf = ({ spec }: KeyMaterial): typeof p256 => CURVES.get(spec.curve ?? '') ?? p256;

const scalarOf = ({ privateKey }: KeyMaterial): Buffer =>
  Buffer.from(privateKey.export({ format: 'jwk' }).d ?? '', 'base64url');

const openssl = (options: { padding?: number; saltLength?: number } = {}): Scheme => ({
  sign: ({ privateKey }, message, hash) => sign(hash, message, { key: privateKey, ...options }),
  verify: ({ privateKey }, message, hash, signature) =>
    verify(hash, message, { key: privateKey, ...options }, signature),
});

const mlDsa = (externalMu: boolean): Scheme => ({
  sign: (material, message) => signMlDsa(material, message, externalMu),
  verify: (material, message, _, signature) => verifyMlDsa(material, message, signature, externalMu),
});

const hashEdDsa: Scheme = {
  sign: (material, message) => ed25519ph.sign(message, scalarOf(material)),
  verify: (material, message, _, signature) =>
    ed25519ph.verify(signature, message, ed25519ph.getPublicKey(scalarOf(material))),
};

/** By the algorithm's name without its hash, then by the type of the message. */
const SCHEMES: Record<string, Partial<Record<string, Scheme>>> = {
  RSASSA_PSS: {
    RAW: openssl({ padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST }),
    DIGEST: {
      sign: (material, digest, hash) => signPssDigest(material, hash, digest),
      verify: (material, digest, hash, signature) => verifyPssDigest(material, hash, digest, signature),
    },
  },
  RSASSA_PKCS1_V1_5: {
    RAW: openssl(),
    DIGEST: {
      sign: signPkcs1Digest,
      verify: (material, digest, _, signature) => signPkcs1Digest(material, digest).equals(signature),
    },
  },
  ECDSA: {
    RAW: openssl(),
    DIGEST: {
      // KMS's signatures are random and half have a high S, which some verifiers refuse.
      sign: (material, digest) =>
        curveOf(material).sign(digest, scalarOf(material), { ...ECDSA_OPTIONS, extraEntropy: true }),
      verify(material, digest, _, signature) {
        const curve = curveOf(material);
        return curve.verify(signature, digest, curve.getPublicKey(scalarOf(material)), ECDSA_OPTIONS);
      },
    },
  },
  ED25519: {
    RAW: {
      sign: ({ privateKey }, message) => sign(null, message, privateKey),
      verify: ({ privateKey }, message, _, signature) => verify(null, message, privateKey, signature),
    },
  },
  ED25519_PH: {
    RAW: hashEdDsa,
    // KMS hashes a digest once more.
    DIGEST: hashEdDsa,
  },
  ML_DSA: { RAW: mlDsa(false), EXTERNAL_MU: mlDsa(true) },
};

function schemeFor({ SigningAlgorithm, Message, MessageType = 'RAW' }: Signable): Scheme {
  if (MessageType === 'PRE_HASH' && SigningAlgorithm === 'ED25519_PH_SHA_512') {
    throw errors.notImplemented('the message type PRE_HASH');
  }

  const scheme = SCHEMES[SigningAlgorithm.replace(/_SHA(KE)?_\d+$/, '')]?.[MessageType];
  if (!scheme) {
    throw errors.validationError(`Message type ${MessageType} is incompatible with algorithm ${SigningAlgorithm}.`);
  }
  const digestBytes = MessageType === 'DIGEST' ? hashLengthOf(SigningAlgorithm) : MU_BYTES;
  if (MessageType !== 'RAW' && Message.length !== digestBytes) {
    throw errors.validationError(`Digest is invalid length for algorithm ${SigningAlgorithm}.`);
  }
  return scheme;
}

export function signatureOf(material: KeyMaterial, signable: Signable): Uint8Array {
  return schemeFor(signable).sign(material, signable.Message, hashOf(signable.SigningAlgorithm));
}

export function assertSignature(material: KeyMaterial, signable: Signable, signature: Uint8Array): void {
  const scheme = schemeFor(signable);
  if (!unlessMalformed(() => scheme.verify(material, signable.Message, hashOf(signable.SigningAlgorithm), signature))) {
    throw errors.invalidSignature();
  }
}
