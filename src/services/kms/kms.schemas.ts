import Joi from 'joi';
import { integer, listOf, mapOf, oneOf, refused, text } from '../../conventions/index.js';
import { algorithmsFor, specNames } from './cryptography/key-specs.js';
import { decodeGrantToken } from './grants/grant-token.js';
import * as errors from './kms.errors.js';

export const anyKeyId = text({ min: 1, max: 2048 });
export const keyId = anyKeyId.required();
export const description = text({ max: 8192 });
export const regionName = text({ min: 1, max: 32, pattern: /^([a-z]+-){2,3}\d+$/ }).required();
export const aliasName = text({ min: 1, max: 256, pattern: /^[a-zA-Z0-9:/_-]+$/ }).required();
export const keyMaterialId = text({ min: 64, max: 64, pattern: /^[a-f0-9]+$/ });

export const plaintext = Joi.binary().min(1).max(4096).required();
export const ciphertext = Joi.binary().min(1).max(6144);
export const numberOfBytes = integer({ min: 1, max: 1024 });
export const dryRunModifiers = listOf(oneOf('IGNORE_CIPHERTEXT'));

export const encryptionAlgorithm = oneOf(...algorithmsFor('ENCRYPT_DECRYPT'), 'SM2PKE');
export const signingAlgorithm = oneOf(...algorithmsFor('SIGN_VERIFY'), 'SM2DSA').required();
export const macAlgorithm = oneOf('HMAC_SHA_384', 'HMAC_SHA_256', 'HMAC_SHA_224', 'HMAC_SHA_512').required();
export const messageType = oneOf('RAW', 'DIGEST', 'EXTERNAL_MU', 'PRE_HASH');
export const keyPairSpec = oneOf(...specNames('rsa', 'ec', 'ed25519', 'ml-dsa', 'ml-kem'), 'SM2').required();
export const dataKeySpec = oneOf('AES_256', 'AES_128');

export const policy = text({
  min: 1,
  max: 131072,
  pattern: new RegExp(String.raw`[\u0009\u000A\u000D\u0020-\u00FF]+`),
});
export const policyName = text({ min: 1, max: 128, pattern: /[\w]+/ }).custom((name: string) => {
  if (name !== 'default') {
    throw errors.notFound('No such policy exists');
  }
  return name;
});

export const tagKey = text({ min: 1, max: 128 });
export const tags = listOf(Joi.object({ TagKey: tagKey.required(), TagValue: text({ max: 256 }).required() }));

export const grantId = text({ min: 1, max: 128 });
export const grantPrincipal = text({ min: 1, max: 256, pattern: /^[\w+=,.@:/-]+$/ });
export const servicePrincipalName = text({
  min: 1,
  max: 128,
  pattern: /^([A-Za-z0-9-]+)\.([A-Za-z0-9-]+)(\.[A-Za-z0-9-]+)+$/,
});

export const grantConstraints = Joi.object({
  SourceArn: text({ min: 20, max: 512, pattern: /^arn:aws[a-z0-9-]*:[a-z0-9-]+:[a-z0-9-]*:[0-9]{12}:.+$/ }),
  EncryptionContextEquals: mapOf(text({ max: 384 })).max(8),
  EncryptionContextSubset: mapOf(text({ max: 384 })).max(8),
});

export const grantToken = text({ min: 1, max: 8192 }).custom((token: string) => {
  decodeGrantToken(token);
  return token;
});
export const grantTokens = listOf(grantToken, { max: 10 });

export const paging = {
  Limit: integer({ min: 1, max: 1000 }),
  Marker: text({ min: 1, max: 1024, pattern: /[\u0020-\u00FF]*/ }),
};

const notImplementedMember = (feature: string): Joi.AnySchema => refused(() => errors.notImplemented(feature));

export const recipient = notImplementedMember('attestation (Recipient)');
export const customKeyStore = notImplementedMember('custom key stores');
