import { KMS } from '@aws-sdk/client-kms';
import { createKey } from '../../support/kms.js';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf, refusalOf } from '../../support/refusal.js';

const local = await useLocalAws();
const kms = local.client(KMS);

it('answers every refusal with 400', async () => {
  const { KeyId } = await createKey(kms);

  expect(await refusalOf(kms.describeKey({ KeyId: 'x' }))).toEqual({
    code: 'NotFoundException',
    message: "Invalid keyId 'x'",
    status: 400,
  });
  expect((await refusalOf(kms.generateDataKey({ KeyId, NumberOfBytes: 1, DryRun: true }))).status).toBe(400);
});

it.each([
  { EncryptionContextEquals: Object.fromEntries([...'abcdefghi'].map((name) => [name, 'v'])) },
  { EncryptionContextSubset: { a: 'v'.repeat(385) } },
  { SourceArn: 'this is long but it is no ARN' },
])("refuses a grant's constraints beyond their limits (%#)", async (Constraints) => {
  const { KeyId } = await createKey(kms);
  const grant = { KeyId, GranteePrincipal: 'arn:aws:iam::000000000000:root', Operations: ['Decrypt'], Constraints };

  expect(await codeOf(kms.createGrant(grant))).toBe('ValidationException');
});

it('makes an ML-DSA data key pair', async () => {
  const { KeyId } = await createKey(kms);

  const pair = await kms.generateDataKeyPair({ KeyId, KeyPairSpec: 'ML_DSA_44' });

  expect((await kms.decrypt({ CiphertextBlob: pair.PrivateKeyCiphertextBlob })).Plaintext).toEqual(
    pair.PrivateKeyPlaintext,
  );
  expect(pair.PublicKey).toHaveLength(1334);
});
