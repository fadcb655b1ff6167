import Joi from 'joi';
import { integer, listOf, oneOf, text } from '../../conventions/index.js';
import * as errors from './secretsmanager.errors.js';

const MAX_VALUE_BYTES = 65_536;

export const anySecretId = text({ min: 1, max: 2048 });
export const secretId = anySecretId.required();
export const versionId = text({ min: 32, max: 64 });
export const versionStage = text({ min: 1, max: 256 });
const kmsKeyId = text({ max: 2048 });
export const resourcePolicy = text({ min: 1, max: 20_480 }).required();
export const regionName = text({ min: 1, max: 128, pattern: /^([a-z]+-)+\d+$/ });
export const replicaRegions = listOf(Joi.object({ Region: regionName, KmsKeyId: kmsKeyId }), { min: 1 });

export const tagKey = text({ min: 1, max: 128 });
export const tags = listOf(Joi.object({ Key: tagKey, Value: text({ max: 256 }) }));

export const newValue = {
  ClientRequestToken: versionId,
  SecretString: text({ min: 1 }).max(MAX_VALUE_BYTES, 'utf8'),
  SecretBinary: Joi.binary().min(1).max(MAX_VALUE_BYTES),
};

export const settings = { Description: text({ max: 2048 }), KmsKeyId: kmsKeyId, Type: text({ max: 256 }) };

export const nextToken = text({ min: 1, max: 4096 });
export const paging = { MaxResults: integer({ min: 1, max: 100 }), NextToken: nextToken };

export const filters = listOf(
  Joi.object({
    Key: oneOf('description', 'name', 'tag-key', 'tag-value', 'primary-region', 'owning-service', 'all'),
    Values: listOf(text({ max: 512, pattern: /^!?[a-zA-Z0-9 :_@/+=.\-!]*$/ }), { min: 1, max: 10 }),
  }),
  { max: 10 },
);

export const policyName = text({ min: 1, max: 64, pattern: /[0-9A-Za-z\-_]+/ });
export const replicaArn = text({ min: 20, max: 2048 });

export function assertValidName(name: string): void {
  if (!/^[\w/+=.@!-]+$/.test(name)) {
    throw errors.invalidName();
  }
}
