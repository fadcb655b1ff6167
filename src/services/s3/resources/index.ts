import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { autoDeleteObjectsResource } from './auto-delete-objects.resource.js';
import { bucketNotificationsResource } from './bucket-notifications.resource.js';
import { bucketPolicyResource } from './bucket-policy.resource.js';
import { bucketResource } from './bucket.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::S3::Bucket': bucketResource,
  'AWS::S3::BucketPolicy': bucketPolicyResource,
  'Custom::S3AutoDeleteObjects': autoDeleteObjectsResource,
  'Custom::S3BucketNotifications': bucketNotificationsResource,
};
