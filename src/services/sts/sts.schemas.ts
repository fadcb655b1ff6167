import Joi from 'joi';
import { integer, listOf, MAX_TAGS, text } from '../../conventions/index.js';

const NAME = /[\w+=,.@-]*/;
const POLICY_CHARACTERS = new RegExp(String.raw`[\u0009\u000A\u000D\u0020-\u00FF]+`);

const ARN_CHARACTERS = new RegExp(
  String.raw`[\u0009\u000A\u000D\u0020-\u007E\u0085\u00A0-\uD7FF\uE000-\uFFFD\u10000-\u10FFFF]+`,
);

export const arn = text({ min: 20, max: 2048, pattern: ARN_CHARACTERS });
export const sourceIdentity = text({ min: 2, max: 256, pattern: NAME });
export const providedContexts = listOf(
  Joi.object({ ProviderArn: arn, ContextAssertion: text({ min: 4, max: 3072 }) }),
  { min: 1, max: 5 },
);
export const sessionName = text({ min: 2, max: 64, pattern: NAME });
export const federatedName = text({ min: 2, max: 32, pattern: NAME });
export const roleDuration = integer({ min: 900, max: 43_200 });
export const tokenDuration = integer({ min: 900, max: 129_600 }).default(43_200);

export const MAX_TOKEN_SIZE = 4096;
export const tokenSize = integer({ min: 0, max: MAX_TOKEN_SIZE });

export const sessionPolicies = {
  Policy: text({ min: 1, max: 2048, pattern: POLICY_CHARACTERS }),
  PolicyArns: listOf(Joi.object({ arn: arn.required() }), { max: 10 }),
};

export const mfaProof = {
  SerialNumber: text({ min: 9, max: 256, pattern: /[\w+=/:,.@-]*/ }),
  TokenCode: text({ min: 6, max: 6, pattern: /[\d]*/ }),
};

export const tagKey = text({ min: 1, max: 128, pattern: /[\p{L}\p{Z}\p{N}_.:/=+\-@]+/u });

export const sessionTags = listOf(
  Joi.object({ Key: tagKey.required(), Value: text({ max: 256, pattern: /[\p{L}\p{Z}\p{N}_.:/=+\-@]*/u }).required() }),
  { max: MAX_TAGS },
);
