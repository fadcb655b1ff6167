import type { Need } from '../../../access/index.js';

const ACL_MEMBERS = ['ACL', 'GrantRead', 'GrantReadACP', 'GrantWriteACP', 'GrantFullControl'];

/** Of a missing object, only who may list the bucket learns that it is missing. */
export const TO_READ: Need[] = [
  { action: ['s3:GetObject', 's3:GetObjectVersion'], on: 'content' },
  { action: 's3:ListBucket', on: 'bucketIfMissing' },
];

export const TO_READ_SOURCE: Need[] = [
  { action: ['s3:GetObject', 's3:GetObjectVersion'], on: 'sourceContent' },
  { action: 's3:ListBucket', on: 'sourceBucketIfMissing' },
];

export const TO_WRITE: Need[] = [
  { action: 's3:PutObject', on: 'newObject' },
  { action: 's3:PutObjectAcl', on: 'newAcl', when: ACL_MEMBERS },
  { action: 's3:PutObjectTagging', on: 'newObject', when: 'Tagging' },
  { action: 's3:PutObjectRetention', on: 'object', when: 'ObjectLockMode' },
  { action: 's3:PutObjectLegalHold', on: 'object', when: 'ObjectLockLegalHoldStatus' },
  { action: 's3:GetObject', on: 'object', when: 'IfMatch' },
];

export const TO_COPY: Need[] = [
  ...TO_READ_SOURCE,
  ...TO_WRITE,
  { action: ['s3:GetObjectTagging', 's3:GetObjectVersionTagging', 's3:PutObjectTagging'], on: 'copiedTags' },
];

export const TO_BYPASS: Need = {
  action: 's3:BypassGovernanceRetention',
  on: 'object',
  when: 'BypassGovernanceRetention',
};

export const TO_DELETE: Need[] = [{ action: ['s3:DeleteObject', 's3:DeleteObjectVersion'], on: 'version' }, TO_BYPASS];

export const TO_CREATE_BUCKET: Need[] = [
  { on: 'newBucket' },
  { action: 's3:PutBucketAcl', on: 'newSharedBucket', when: [...ACL_MEMBERS, 'GrantWrite'] },
  { action: 's3:PutBucketOwnershipControls', on: 'newBucket', when: 'ObjectOwnership' },
  {
    action: ['s3:PutBucketObjectLockConfiguration', 's3:PutBucketVersioning'],
    on: 'newBucket',
    when: 'ObjectLockEnabledForBucket',
  },
  { action: 's3:TagResource', on: 'newTaggedBucket' },
];
