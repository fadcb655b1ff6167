import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, string, type Document } from '../../../runtime/resources/properties.js';
import { failure } from '../../../runtime/resources/resource.errors.js';

export const bucketPolicyResource = attachment<{ Bucket: string; PolicyDocument: Document }, string>({
  schema: Joi.object({ Bucket: string.required(), PolicyDocument: document.required() }),
  replacedBy: ['Bucket'],
  async physicalId({ Bucket }, { call }) {
    if (await call('s3', 'GetBucketPolicy', { Bucket }, ['NoSuchBucketPolicy'])) {
      throw failure(`The bucket policy already exists on bucket ${Bucket}.`);
    }
    return Bucket;
  },
  targetsOf: ({ Bucket }) => [Bucket],
  attach: (Bucket, { PolicyDocument }, call) => call('s3', 'PutBucketPolicy', { Bucket, Policy: PolicyDocument }),
  detach: (Bucket, call) => call('s3', 'DeleteBucketPolicy', { Bucket }, ['NoSuchBucket']),
});
