import { ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem1024, ml_kem512, ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import { randomBytes } from 'node:crypto';
import * as errors from '../kms.errors.js';
import type { KeySpecification } from './key-specs.js';

interface ParameterSet<Scheme> {
  scheme: Scheme;
  oid: string;
  seedBytes: number;
}

const SIGNERS = new Map([
  [44, { scheme: ml_dsa44, oid: '608648016503040311', seedBytes: 32 }],
  [65, { scheme: ml_dsa65, oid: '608648016503040312', seedBytes: 32 }],
  [87, { scheme: ml_dsa87, oid: '608648016503040313', seedBytes: 32 }],
]);

const MECHANISMS = new Map([
  [512, { scheme: ml_kem512, oid: '608648016503040401', seedBytes: 64 }],
  [768, { scheme: ml_kem768, oid: '608648016503040402', seedBytes: 64 }],
  [1024, { scheme: ml_kem1024, oid: '608648016503040403', seedBytes: 64 }],
]);

const ALL_SETS = new Map<number, ParameterSet<typeof ml_dsa44 | typeof ml_kem512>>([...SIGNERS, ...MECHANISMS]);

const [INTEGER, BIT_STRING, OCTET_STRING, OID, SEQUENCE, SEED] = [0x02, 0x03, 0x04, 0x06, 0x30, 0x80];

/** Every element of these keys is shorter than 128 bytes or longer than 255. */
function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const length = content.length < 0x80 ? [content.length] : [0x82, content.length >> 8, content.length & 0xff];
  return Buffer.concat([Buffer.of(tag, ...length), content]);
}

const algorithmIdentifier = (oid: string): Buffer => der(SEQUENCE, der(OID, Buffer.from(oid, 'hex')));

function setOf<Scheme>(sets: Map<number, ParameterSet<Scheme>>, spec: KeySpecification): ParameterSet<Scheme> {
  const set = sets.get(spec.bits);
  if (!set) {
    throw new Error(`${spec.name} is not one of these parameter sets`);
  }
  return set;
}

interface Seeded {
  spec: KeySpecification;
  bytes: Buffer;
}

function expand({ spec, bytes }: Seeded): { publicKey: Uint8Array; secretKey: Uint8Array } {
  const { scheme, seedBytes } = setOf(ALL_SETS, spec);
  return scheme.keygen(Uint8Array.from(bytes.subarray(-seedBytes)));
}

/** In PKCS #8, as a seed. */
export function newLatticeKey(spec: KeySpecification): Buffer {
  const { oid, seedBytes } = setOf(ALL_SETS, spec);
  const privateKey = der(OCTET_STRING, der(SEED, randomBytes(seedBytes)));
  return der(SEQUENCE, der(INTEGER, Buffer.of(0)), algorithmIdentifier(oid), privateKey);
}

export function latticePublicKey(material: Seeded): Buffer {
  const { oid } = setOf(ALL_SETS, material.spec);
  return der(SEQUENCE, algorithmIdentifier(oid), der(BIT_STRING, Buffer.of(0), expand(material).publicKey));
}

export function signMlDsa(material: Seeded, message: Uint8Array, externalMu: boolean): Uint8Array {
  const { scheme } = setOf(SIGNERS, material.spec);
  const { secretKey } = expand(material);
  return externalMu ? scheme.internal.sign(message, secretKey, { externalMu }) : scheme.sign(message, secretKey);
}

export function verifyMlDsa(
  material: Seeded,
  message: Uint8Array,
  signature: Uint8Array,
  externalMu: boolean,
): boolean {
  const { scheme } = setOf(SIGNERS, material.spec);
  const { publicKey } = expand(material);
  return externalMu
    ? scheme.internal.verify(signature, message, publicKey, { externalMu })
    : scheme.verify(signature, message, publicKey);
}

export function encapsulate(material: Seeded): { cipherText: Uint8Array; sharedSecret: Uint8Array } {
  return setOf(MECHANISMS, material.spec).scheme.encapsulate(expand(material).publicKey);
}

export function decapsulate(material: Seeded, cipherText: Uint8Array): Uint8Array {
  const { scheme } = setOf(MECHANISMS, material.spec);
  if (cipherText.length !== scheme.lengths.cipherText) {
    throw errors.invalidCiphertext();
  }
  return scheme.decapsulate(cipherText, expand(material).secretKey);
}
