import { Module } from '@nestjs/common';
import { RetryDeliveryHandler } from '../../runtime/delivery/retry-delivery.handler.js';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { S3Access } from './access/s3.access.js';
import { AnnotationService } from './annotations/annotation.service.js';
import { BucketsModule } from './buckets/buckets.module.js';
import { NamedConfigurationService } from './configuration/named-configuration.service.js';
import { BodyReceiver } from './content/body-receiver.js';
import { ContentReader } from './content/content-reader.js';
import { DeleteObjectAnnotationHandler } from './handlers/annotations/delete-object-annotation.handler.js';
import { GetObjectAnnotationHandler } from './handlers/annotations/get-object-annotation.handler.js';
import { ListObjectAnnotationsHandler } from './handlers/annotations/list-object-annotations.handler.js';
import { PutObjectAnnotationHandler } from './handlers/annotations/put-object-annotation.handler.js';
import { CreateBucketHandler } from './handlers/buckets/create-bucket.handler.js';
import { DeleteBucketHandler } from './handlers/buckets/delete-bucket.handler.js';
import { HeadBucketHandler } from './handlers/buckets/head-bucket.handler.js';
import { ListBucketsHandler } from './handlers/buckets/list-buckets.handler.js';
import { DeleteBucketSettingHandler } from './handlers/configuration/delete-bucket-setting.handler.js';
import { DeleteNamedConfigurationHandler } from './handlers/configuration/delete-named-configuration.handler.js';
import { GetBucketAclHandler } from './handlers/configuration/get-bucket-acl.handler.js';
import { GetBucketSettingHandler } from './handlers/configuration/get-bucket-setting.handler.js';
import { GetNamedConfigurationHandler } from './handlers/configuration/get-named-configuration.handler.js';
import { ListNamedConfigurationsHandler } from './handlers/configuration/list-named-configurations.handler.js';
import { PutBucketAclHandler } from './handlers/configuration/put-bucket-acl.handler.js';
import { PutBucketLifecycleConfigurationHandler } from './handlers/configuration/put-bucket-lifecycle-configuration.handler.js';
import { PutBucketLoggingHandler } from './handlers/configuration/put-bucket-logging.handler.js';
import { PutBucketNotificationConfigurationHandler } from './handlers/configuration/put-bucket-notification-configuration.handler.js';
import { PutBucketPolicyHandler } from './handlers/configuration/put-bucket-policy.handler.js';
import { PutBucketReplicationHandler } from './handlers/configuration/put-bucket-replication.handler.js';
import { PutBucketSettingHandler } from './handlers/configuration/put-bucket-setting.handler.js';
import { PutNamedConfigurationHandler } from './handlers/configuration/put-named-configuration.handler.js';
import { ApplyLifecycleHandler } from './handlers/internal/apply-lifecycle.handler.js';
import { GetWebsitePageHandler } from './handlers/internal/get-website-page.handler.js';
import { MatchCorsRuleHandler } from './handlers/internal/match-cors-rule.handler.js';
import { ScanLifecycleHandler } from './handlers/internal/scan-lifecycle.handler.js';
import { ListMultipartUploadsHandler } from './handlers/listing/list-multipart-uploads.handler.js';
import { ListObjectVersionsHandler } from './handlers/listing/list-object-versions.handler.js';
import { ListObjectsV2Handler } from './handlers/listing/list-objects-v2.handler.js';
import { ListObjectsHandler } from './handlers/listing/list-objects.handler.js';
import { DeleteObjectTaggingHandler } from './handlers/object-settings/delete-object-tagging.handler.js';
import { GetObjectAclHandler } from './handlers/object-settings/get-object-acl.handler.js';
import { GetObjectLegalHoldHandler } from './handlers/object-settings/get-object-legal-hold.handler.js';
import { GetObjectRetentionHandler } from './handlers/object-settings/get-object-retention.handler.js';
import { GetObjectTaggingHandler } from './handlers/object-settings/get-object-tagging.handler.js';
import { PutObjectAclHandler } from './handlers/object-settings/put-object-acl.handler.js';
import { PutObjectLegalHoldHandler } from './handlers/object-settings/put-object-legal-hold.handler.js';
import { PutObjectRetentionHandler } from './handlers/object-settings/put-object-retention.handler.js';
import { PutObjectTaggingHandler } from './handlers/object-settings/put-object-tagging.handler.js';
import { CopyObjectHandler } from './handlers/objects/copy-object.handler.js';
import { DeleteObjectHandler } from './handlers/objects/delete-object.handler.js';
import { DeleteObjectsHandler } from './handlers/objects/delete-objects.handler.js';
import { GetObjectAttributesHandler } from './handlers/objects/get-object-attributes.handler.js';
import { GetObjectHandler } from './handlers/objects/get-object.handler.js';
import { HeadObjectHandler } from './handlers/objects/head-object.handler.js';
import { PutObjectHandler } from './handlers/objects/put-object.handler.js';
import { RestoreObjectHandler } from './handlers/objects/restore-object.handler.js';
import { UpdateObjectEncryptionHandler } from './handlers/objects/update-object-encryption.handler.js';
import { AbortMultipartUploadHandler } from './handlers/uploads/abort-multipart-upload.handler.js';
import { CompleteMultipartUploadHandler } from './handlers/uploads/complete-multipart-upload.handler.js';
import { CreateMultipartUploadHandler } from './handlers/uploads/create-multipart-upload.handler.js';
import { GetPartHandler } from './handlers/uploads/get-part.handler.js';
import { ListPartsHandler } from './handlers/uploads/list-parts.handler.js';
import { UploadPartCopyHandler } from './handlers/uploads/upload-part-copy.handler.js';
import { UploadPartHandler } from './handlers/uploads/upload-part.handler.js';
import { LifecycleSweeper } from './lifecycle/lifecycle-sweeper.js';
import { LifecycleTimer } from './lifecycle/lifecycle-timer.js';
import { ReviewStore, SqlReviewStore } from './lifecycle/review.store.js';
import { Notifier } from './notifications/notifier.js';
import { CopySources } from './objects/copy-sources.js';
import { KmsKeys } from './objects/kms-keys.js';
import { ObjectDeleter } from './objects/object-deleter.js';
import { ObjectRetriever } from './objects/object-retriever.js';
import { ObjectTemplates } from './objects/object-templates.js';
import { ObjectService } from './objects/object.service.js';
import { ObjectStore, SqlObjectStore } from './objects/object.store.js';
import { s3Dialect } from './s3.dialect.js';
import { Sequencer } from './sequencer.js';
import { UploadService } from './uploads/upload.service.js';
import { WebsiteService } from './website/website.service.js';

@Module(
  serviceModule({
    service: 's3',
    dialect: s3Dialect,
    access: S3Access,
    imports: [BucketsModule, PrismaModule],
    providers: [
      { provide: ReviewStore, useClass: SqlReviewStore },
      { provide: ObjectStore, useClass: SqlObjectStore },
      AnnotationService,
      BodyReceiver,
      ContentReader,
      CopySources,
      KmsKeys,
      LifecycleSweeper,
      LifecycleTimer,
      NamedConfigurationService,
      Notifier,
      ObjectDeleter,
      ObjectRetriever,
      ObjectService,
      ObjectTemplates,
      Sequencer,
      UploadService,
      WebsiteService,
    ],
    handlers: [
      AbortMultipartUploadHandler,
      ApplyLifecycleHandler,
      RetryDeliveryHandler,
      ScanLifecycleHandler,
      CompleteMultipartUploadHandler,
      CopyObjectHandler,
      CreateBucketHandler,
      CreateMultipartUploadHandler,
      DeleteBucketHandler,
      DeleteBucketSettingHandler,
      DeleteNamedConfigurationHandler,
      DeleteObjectAnnotationHandler,
      DeleteObjectHandler,
      DeleteObjectTaggingHandler,
      DeleteObjectsHandler,
      GetBucketAclHandler,
      GetBucketSettingHandler,
      GetNamedConfigurationHandler,
      GetObjectAclHandler,
      GetObjectAnnotationHandler,
      GetObjectAttributesHandler,
      GetObjectHandler,
      GetObjectLegalHoldHandler,
      GetObjectRetentionHandler,
      GetObjectTaggingHandler,
      GetPartHandler,
      GetWebsitePageHandler,
      HeadBucketHandler,
      HeadObjectHandler,
      ListBucketsHandler,
      ListMultipartUploadsHandler,
      ListNamedConfigurationsHandler,
      ListObjectAnnotationsHandler,
      ListObjectVersionsHandler,
      ListObjectsHandler,
      ListObjectsV2Handler,
      ListPartsHandler,
      MatchCorsRuleHandler,
      PutBucketAclHandler,
      PutBucketLifecycleConfigurationHandler,
      PutBucketLoggingHandler,
      PutBucketNotificationConfigurationHandler,
      PutBucketPolicyHandler,
      PutBucketReplicationHandler,
      PutBucketSettingHandler,
      PutNamedConfigurationHandler,
      PutObjectAclHandler,
      PutObjectAnnotationHandler,
      PutObjectHandler,
      PutObjectLegalHoldHandler,
      PutObjectRetentionHandler,
      PutObjectTaggingHandler,
      RestoreObjectHandler,
      UpdateObjectEncryptionHandler,
      UploadPartCopyHandler,
      UploadPartHandler,
    ],
  }),
)
export class S3Module {}
