import Joi from 'joi';
import { string } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { tagsOfBucket } from './bucket.resource.js';

export const autoDeleteObjectsResource: ResourceDefinition<{ BucketName: string }> = {
  schema: Joi.object({ ServiceToken: string.required(), BucketName: string.required() }).unknown(),
  attributes: [],
  replacedBy: ['BucketName'],

  create: async ({ BucketName }) => ({ physicalId: BucketName }),

  async drain({ physicalId: Bucket }, { call }) {
    // CDK takes the tag away when `autoDeleteObjects` is turned off, and then the objects must stay.
    if ((await tagsOfBucket(Bucket, call)).get('aws-cdk:auto-delete-objects') !== 'true') {
      return true;
    }
    const {
      Versions = [],
      DeleteMarkers = [],
      IsTruncated,
    } = await call('s3', 'ListObjectVersions', { Bucket, MaxKeys: 500 });
    const Objects = [...Versions, ...DeleteMarkers].map(({ Key, VersionId }) => ({ Key, VersionId }));
    if (Objects.length === 0) {
      return true;
    }
    const { Errors: [refused] = [] } = await call('s3', 'DeleteObjects', { Bucket, Delete: { Objects } });
    if (refused) {
      throw failure(`Cannot delete ${refused.Key ?? ''} from ${Bucket}: ${refused.Message ?? ''}`);
    }
    return !IsTruncated;
  },
};
