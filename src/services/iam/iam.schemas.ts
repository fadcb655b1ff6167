import Joi from 'joi';
import { checkTags, integer, listOf, MAX_TAGS, oneOf, text, type Tag } from '../../conventions/index.js';
import * as errors from './iam.errors.js';

const NAME = /[\w+=,.@-]+/;
const LATIN_TEXT = new RegExp(String.raw`[\u0009\u000A\u000D\u0020-\u00FF]+`);
const DESCRIPTION = new RegExp(String.raw`[\u0009\u000A\u000D\u0020-\u007E\u00A1-\u00FF]*`);

export const latinText = (max: number): Joi.StringSchema => text({ min: 1, max, pattern: LATIN_TEXT });
export const identifier = (min: number): Joi.StringSchema => text({ min, max: 128, pattern: /[\w]+/ });

/** Of a role, and of a new user. */
export const shortName = text({ min: 1, max: 64, pattern: NAME });
export const entityName = text({ min: 1, max: 128, pattern: NAME });
/** For the families of actions that take one of the three. */
export const identityNames = { UserName: entityName, GroupName: entityName, RoleName: shortName };

export const arn = text({ min: 20, max: 2048 });
export const path = text({ min: 1, max: 512, pattern: /(\u002F)|(\u002F[\u0021-\u007E]+\u002F)/ });
export const pathPrefix = text({ min: 1, max: 512, pattern: /\u002F[\u0021-\u007F]*/ });
export const policyPath = text({ min: 1, max: 512, pattern: /((\/[A-Za-z0-9.,+@=_-]+)*)\// });
export const policyDocument = latinText(131_072);
export const policyVersionId = text({ pattern: /v[1-9][0-9]*(\.[A-Za-z0-9-]*)?/ });
export const policyUsage = oneOf('PermissionsPolicy', 'PermissionsBoundary');
export const entityType = oneOf('User', 'Role', 'Group', 'LocalManagedPolicy', 'AWSManagedPolicy');
export const roleDescription = text({ max: 1000, pattern: DESCRIPTION });
export const sessionDuration = integer({ min: 3600, max: 43_200 });
export const signinSessionDuration = integer({ min: 3600, max: 7_776_000 });
export const password = latinText(128);
export const pem = latinText(16_384);
export const credentialStatus = oneOf('Active', 'Inactive');
export const serialNumber = text({ min: 9, max: 256, pattern: /[\w+=/:,.@-]+/ });
export const authenticationCode = text({ min: 6, max: 6, pattern: /[\d]+/ });
export const clientId = text({ min: 1, max: 255 });
export const thumbprints = listOf(text({ min: 40, max: 40 }));
export const samlMetadata = text({ min: 1000, max: 10_000_000 });
export const encryptionMode = oneOf('Required', 'Allowed');
export const accountAlias = text({ min: 3, max: 63, pattern: /^[a-z0-9]([a-z0-9]|-(?!-)){1,61}[a-z0-9]$/ });

export const paging = {
  Marker: text({ min: 1, pattern: /[\u0020-\u00FF]+/ }),
  MaxItems: integer({ min: 1, max: 1000 }),
};

export const tagKey = text({ min: 1, max: 128, pattern: /[\p{L}\p{Z}\p{N}_.:/=+\-@]+/u });
const tagValue = text({ max: 256, pattern: /[\p{L}\p{Z}\p{N}_.:/=+\-@]*/u });

export const tags = listOf(Joi.object({ Key: tagKey.required(), Value: tagValue.required() }), {
  max: MAX_TAGS,
}).custom((list: Partial<Tag>[]) => {
  checkTags(list, { repeatedIgnoringCase: errors.duplicateTagKeys, reserved: errors.reservedTagKey });
  return list;
});
