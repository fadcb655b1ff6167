import {
  constants,
  createHash,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  publicEncrypt,
  verify,
} from 'node:crypto';
import encryptionSdk from '@aws-crypto/client-node';
import { ed25519ph } from '@noble/curves/ed25519.js';
import { ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem1024, ml_kem512, ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import fc from 'fast-check';
import { KMS } from '@aws-sdk/client-kms';
import { createKey, decrypt, encrypt, publicKeyOf } from '../../support/kms.js';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf, refusalOf } from '../../support/refusal.js';

const local = await useLocalAws();
const kms = local.client(KMS);

const Message = Buffer.from('pay 10 to alice');
const digestOf = (hash, message = Message) => createHash(hash).update(message).digest();

describe('a symmetric key', () => {
  it('binds a ciphertext to its encryption context, in any order', async () => {
    const { KeyId, Arn } = await createKey(kms);
    const { CiphertextBlob } = await kms.encrypt({
      KeyId,
      Plaintext: Message,
      EncryptionContext: { team: 'red', app: 'a' },
    });

    const decrypted = await kms.decrypt({ CiphertextBlob, EncryptionContext: { app: 'a', team: 'red' } });

    expect(decrypted).toMatchObject({ KeyId: Arn, EncryptionAlgorithm: 'SYMMETRIC_DEFAULT' });
    expect(Message.equals(decrypted.Plaintext)).toBe(true);
    for (const EncryptionContext of [{ team: 'blue', app: 'a' }, undefined]) {
      expect(await codeOf(kms.decrypt({ CiphertextBlob, EncryptionContext }))).toBe('InvalidCiphertextException');
    }
  });

  it('round-trips any bytes, and refuses them with a bit flipped or their end cut off', async () => {
    const { KeyId } = await createKey(kms);
    const property = fc.asyncProperty(
      fc.uint8Array({ minLength: 1, maxLength: 4096 }),
      fc.nat(),
      async (Plaintext, spot) => {
        const { CiphertextBlob } = await kms.encrypt({ KeyId, Plaintext });
        const position = spot % CiphertextBlob.length;
        const flipped = CiphertextBlob.map((byte, index) => (index === position ? byte ^ 1 : byte));

        expect([...(await kms.decrypt({ CiphertextBlob })).Plaintext]).toEqual([...Plaintext]);
        expect(await codeOf(decrypt(kms, flipped))).toBe('InvalidCiphertextException');
        expect(await codeOf(decrypt(kms, CiphertextBlob.subarray(0, position || 1)))).toBe(
          'InvalidCiphertextException',
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('re-encrypts under another key, and refuses the wrong key or region', async () => {
    const [first, second] = [await createKey(kms), await createKey(kms)];
    const CiphertextBlob = await encrypt(kms, first.KeyId);

    const moved = await kms.reEncrypt({ CiphertextBlob, DestinationKeyId: second.KeyId });

    expect(moved).toMatchObject({ SourceKeyId: first.Arn, KeyId: second.Arn });
    expect(await decrypt(kms, moved.CiphertextBlob)).toBe('card number');
    expect(await codeOf(kms.decrypt({ CiphertextBlob, KeyId: second.KeyId }))).toBe('IncorrectKeyException');
    expect(await codeOf(decrypt(local.client(KMS, { region: 'eu-west-1' }), CiphertextBlob))).toBe(
      'AccessDeniedException',
    );
  });

  it('wraps data keys and key pairs', async () => {
    const { KeyId } = await createKey(kms);
    const unwrap = async (CiphertextBlob) => (await kms.decrypt({ CiphertextBlob })).Plaintext;

    const dataKey = await kms.generateDataKey({ KeyId, KeySpec: 'AES_128' });
    const sealedKey = await kms.generateDataKeyWithoutPlaintext({ KeyId, NumberOfBytes: 7 });
    const pair = await kms.generateDataKeyPair({ KeyId, KeyPairSpec: 'ECC_NIST_P256' });
    const sealedPair = await kms.generateDataKeyPairWithoutPlaintext({ KeyId, KeyPairSpec: 'ECC_NIST_EDWARDS25519' });

    expect(dataKey.Plaintext).toHaveLength(16);
    expect(await unwrap(dataKey.CiphertextBlob)).toEqual(dataKey.Plaintext);
    expect(await unwrap(sealedKey.CiphertextBlob)).toHaveLength(7);
    expect(await unwrap(pair.PrivateKeyCiphertextBlob)).toEqual(pair.PrivateKeyPlaintext);
    const privateKey = createPrivateKey({
      key: Buffer.from(await unwrap(sealedPair.PrivateKeyCiphertextBlob)),
      format: 'der',
      type: 'pkcs8',
    });
    expect(createPublicKey(privateKey).export({ format: 'der', type: 'spki' }).equals(sealedPair.PublicKey)).toBe(true);
    expect(await codeOf(kms.generateDataKey({ KeyId }))).toBe('ValidationException');
  });

  it('round-trips a message of the AWS Encryption SDK', async () => {
    const { Arn } = await createKey(kms);
    const keyring = new encryptionSdk.KmsKeyringNode({ generatorKeyId: Arn, clientProvider: () => kms });
    const client = encryptionSdk.buildClient();

    const { result } = await client.encrypt(keyring, Message, { encryptionContext: { purpose: 'payment' } });
    const { plaintext, messageHeader } = await client.decrypt(keyring, result);

    expect(plaintext.toString()).toBe('pay 10 to alice');
    expect(messageHeader.encryptionContext.purpose).toBe('payment');
  });

  it('reports its last use, which a dry run is not', async () => {
    const { KeyId } = await createKey(kms);
    const CiphertextBlob = await encrypt(kms, KeyId);

    expect(await codeOf(kms.decrypt({ CiphertextBlob, DryRun: true }))).toBe('DryRunOperationException');
    expect(await codeOf(kms.decrypt({ KeyId, DryRun: true, DryRunModifiers: ['IGNORE_CIPHERTEXT'] }))).toBe(
      'DryRunOperationException',
    );
    expect((await kms.getKeyLastUsage({ KeyId })).KeyLastUsage.Operation).toBe('Encrypt');
  });
});

describe('signatures', () => {
  it.each(['RSA_2048', 'RSA_3072', 'ECC_NIST_P256', 'ECC_NIST_P384', 'ECC_NIST_P521', 'ECC_SECG_P256K1'])(
    'of %s verify with OpenSSL and here, of a message or its digest, for each algorithm',
    async (KeySpec) => {
      const { KeyId, SigningAlgorithms } = (await kms.createKey({ KeySpec, KeyUsage: 'SIGN_VERIFY' })).KeyMetadata;
      const publicKey = await publicKeyOf(kms, KeyId);
      expect(SigningAlgorithms).toHaveLength(KeySpec.startsWith('RSA') ? 6 : 1);

      for (const SigningAlgorithm of SigningAlgorithms) {
        const hash = `sha${SigningAlgorithm.slice(-3)}`;
        const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };
        const raw = { KeyId, SigningAlgorithm, Message };
        const digest = { ...raw, Message: digestOf(hash), MessageType: 'DIGEST' };
        for (const [signed, verified] of [
          [raw, digest],
          [digest, raw],
        ]) {
          const { Signature } = await kms.sign(signed);

          expect(verify(hash, Message, { ...publicKey, ...(SigningAlgorithm.includes('PSS') && pss) }, Signature)).toBe(
            true,
          );
          expect((await kms.verify({ ...verified, Signature })).SignatureValid).toBe(true);
          const forged = { ...verified, Signature, Message: digestOf(hash, Buffer.from('pay 99')) };
          expect(await codeOf(kms.verify(forged))).toBe('KMSInvalidSignatureException');
          expect(await codeOf(kms.verify({ ...verified, Signature: Message }))).toBe('KMSInvalidSignatureException');
        }
      }
    },
    60_000,
  );

  it('of Ed25519 verify outside, pure and prehashed', async () => {
    const { KeyId } = await createKey(kms, { KeySpec: 'ECC_NIST_EDWARDS25519', KeyUsage: 'SIGN_VERIFY' });
    const publicKey = await publicKeyOf(kms, KeyId);
    const prehashed = {
      KeyId,
      SigningAlgorithm: 'ED25519_PH_SHA_512',
      Message: digestOf('sha512'),
      MessageType: 'DIGEST',
    };

    const pure = await kms.sign({ KeyId, SigningAlgorithm: 'ED25519_SHA_512', Message });
    const { Signature } = await kms.sign(prehashed);

    expect(verify(null, Message, publicKey, pure.Signature)).toBe(true);
    expect(ed25519ph.verify(Signature, prehashed.Message, publicKey.key.subarray(-32))).toBe(true);
    expect((await kms.verify({ ...prehashed, Signature })).SignatureValid).toBe(true);
    expect((await kms.verify({ ...prehashed, MessageType: 'RAW', Signature })).SignatureValid).toBe(true);
    expect(await codeOf(kms.sign({ ...prehashed, MessageType: 'PRE_HASH' }))).toBe('UnsupportedOperationException');
  });

  it.each([
    ['ML_DSA_44', ml_dsa44],
    ['ML_DSA_65', ml_dsa65],
    ['ML_DSA_87', ml_dsa87],
  ])('of %s verify outside, of a message or its mu', async (KeySpec, scheme) => {
    const { KeyId } = await createKey(kms, { KeySpec, KeyUsage: 'SIGN_VERIFY' });
    const publicKey = (await publicKeyOf(kms, KeyId)).key.subarray(-scheme.lengths.publicKey);
    const shake = (...parts) => createHash('shake256', { outputLength: 64 }).update(Buffer.concat(parts)).digest();
    const raw = { KeyId, SigningAlgorithm: 'ML_DSA_SHAKE_256', Message };
    const mu = { ...raw, Message: shake(shake(publicKey), Buffer.alloc(2), Message), MessageType: 'EXTERNAL_MU' };

    for (const [signed, verified] of [
      [raw, mu],
      [mu, raw],
    ]) {
      const { Signature } = await kms.sign(signed);
      expect(scheme.verify(Signature, Message, publicKey)).toBe(true);
      expect((await kms.verify({ ...verified, Signature })).SignatureValid).toBe(true);
    }
  });

  it('need the right usage, algorithm and digest length', async () => {
    const { KeyId } = await createKey(kms, { KeySpec: 'ECC_NIST_P256', KeyUsage: 'SIGN_VERIFY' });
    const request = { KeyId, Message, SigningAlgorithm: 'ECDSA_SHA_256' };

    expect(await codeOf(encrypt(kms, KeyId))).toBe('InvalidKeyUsageException');
    expect(await codeOf(kms.sign({ ...request, SigningAlgorithm: 'ECDSA_SHA_384' }))).toBe('InvalidKeyUsageException');
    expect(await codeOf(kms.sign({ ...request, MessageType: 'DIGEST' }))).toBe('ValidationException');
  });
});

it('decrypts what OpenSSL encrypted with the public key of an RSA key', async () => {
  const { KeyId } = await createKey(kms, { KeySpec: 'RSA_2048', KeyUsage: 'ENCRYPT_DECRYPT' });
  const key = createPublicKey(await publicKeyOf(kms, KeyId));

  for (const [EncryptionAlgorithm, oaepHash, capacity] of [
    ['RSAES_OAEP_SHA_1', 'sha1', 214],
    ['RSAES_OAEP_SHA_256', 'sha256', 190],
  ]) {
    const request = { KeyId, EncryptionAlgorithm };
    const inside = await kms.encrypt({ ...request, Plaintext: Message });
    for (const CiphertextBlob of [publicEncrypt({ key, oaepHash }, Message), inside.CiphertextBlob]) {
      expect(Message.equals((await kms.decrypt({ ...request, CiphertextBlob })).Plaintext)).toBe(true);
    }
    expect((await refusalOf(kms.encrypt({ ...request, Plaintext: Buffer.alloc(capacity + 1) }))).message).toContain(
      `larger than ${capacity} bytes`,
    );
    expect(await codeOf(kms.decrypt({ ...request, CiphertextBlob: Message }))).toBe('InvalidCiphertextException');
  }
}, 30_000);

it('answers other requests while it generates an RSA key', async () => {
  const { KeyId } = await createKey(kms);
  let isGenerating = true;
  let answered = 0;

  const generation = createKey(kms, { KeySpec: 'RSA_4096', KeyUsage: 'SIGN_VERIFY' }).finally(
    () => (isGenerating = false),
  );
  while (isGenerating && answered < 4) {
    await encrypt(kms, KeyId);
    answered += 1;
  }
  await generation;

  expect(answered).toBe(4);
}, 60_000);

it.each([224, 256, 384, 512])('makes and checks MACs with HMAC_%d', async (bits) => {
  const { KeyId } = await createKey(kms, { KeySpec: `HMAC_${bits}`, KeyUsage: 'GENERATE_VERIFY_MAC' });
  const request = { KeyId, Message, MacAlgorithm: `HMAC_SHA_${bits}` };

  const { Mac } = await kms.generateMac(request);

  expect(Mac).toHaveLength(bits / 8);
  expect((await kms.verifyMac({ ...request, Mac })).MacValid).toBe(true);
  expect(await codeOf(kms.verifyMac({ ...request, Mac: Mac.subarray(1) }))).toBe('KMSInvalidMacException');
});

it('derives the secret that its peer derives', async () => {
  const { KeyId } = await createKey(kms, { KeySpec: 'ECC_NIST_P384', KeyUsage: 'KEY_AGREEMENT' });
  const peer = generateKeyPairSync('ec', { namedCurve: 'secp384r1' });
  const derive = (PublicKey) => kms.deriveSharedSecret({ KeyId, KeyAgreementAlgorithm: 'ECDH', PublicKey });

  const { SharedSecret } = await derive(peer.publicKey.export({ format: 'der', type: 'spki' }));

  const publicKey = createPublicKey(await publicKeyOf(kms, KeyId));
  expect(diffieHellman({ privateKey: peer.privateKey, publicKey }).equals(SharedSecret)).toBe(true);
  expect(await codeOf(derive(Message))).toBe('ValidationException');
});

it.each([
  ['ML_KEM_512', ml_kem512],
  ['ML_KEM_768', ml_kem768],
  ['ML_KEM_1024', ml_kem1024],
])('decapsulates with %s what was encapsulated here or outside', async (KeySpec, scheme) => {
  const { KeyId } = await createKey(kms, { KeySpec, KeyUsage: 'ENCAPSULATE_DECAPSULATE' });
  const request = { KeyId, EncapsulationAlgorithm: 'ML_KEM' };
  const decapsulate = async (SharedSecretCiphertextBlob) => [
    ...(await kms.decapsulate({ ...request, SharedSecretCiphertextBlob })).SharedSecret,
  ];

  const inside = await kms.encapsulate(request);
  const outside = scheme.encapsulate(
    Uint8Array.from((await publicKeyOf(kms, KeyId)).key.subarray(-scheme.lengths.publicKey)),
  );

  expect(await decapsulate(inside.SharedSecretCiphertextBlob)).toEqual([...inside.SharedSecret]);
  expect(await decapsulate(outside.cipherText)).toEqual([...outside.sharedSecret]);
  expect(await codeOf(decapsulate(Message))).toBe('InvalidCiphertextException');
});

it('generates fresh random bytes', async () => {
  const [first, second] = [
    await kms.generateRandom({ NumberOfBytes: 33 }),
    await kms.generateRandom({ NumberOfBytes: 33 }),
  ];

  expect(first.Plaintext).toHaveLength(33);
  expect(first.Plaintext).not.toEqual(second.Plaintext);
});
