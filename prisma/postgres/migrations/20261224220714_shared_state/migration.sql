-- CreateTable
CREATE TABLE "_used_permission" (
    "principal" TEXT COLLATE "C" NOT NULL,
    "action" TEXT COLLATE "C" NOT NULL,
    "resource" TEXT COLLATE "C" NOT NULL,
    "isCurrent" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "_used_permission_pkey" PRIMARY KEY ("principal","action","resource")
);

-- CreateTable
CREATE TABLE "_snapshot" (
    "name" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "blobId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "_snapshot_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "_snapshot_blob" (
    "name" TEXT COLLATE "C" NOT NULL,
    "blobId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "_snapshot_blob_pkey" PRIMARY KEY ("name","blobId")
);

-- CreateTable
CREATE TABLE "InitAction" (
    "digest" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "InitAction_pkey" PRIMARY KEY ("digest")
);

-- CreateTable
CREATE TABLE "CloudFormationStack" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "slot" TEXT COLLATE "C" NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationStack_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CloudFormationRevision" (
    "id" TEXT COLLATE "C" NOT NULL,
    "stackId" TEXT COLLATE "C" NOT NULL,
    "body" TEXT COLLATE "C" NOT NULL,
    "document" TEXT COLLATE "C" NOT NULL,
    "settings" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationRevision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CloudFormationResource" (
    "stackId" TEXT COLLATE "C" NOT NULL,
    "logicalId" TEXT COLLATE "C" NOT NULL,
    "physicalId" TEXT COLLATE "C",
    "state" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationResource_pkey" PRIMARY KEY ("stackId","logicalId")
);

-- CreateTable
CREATE TABLE "CloudFormationEvent" (
    "stackId" TEXT COLLATE "C" NOT NULL,
    "sequence" BIGINT NOT NULL,
    "operationId" TEXT COLLATE "C",
    "token" TEXT COLLATE "C",
    "status" TEXT COLLATE "C" NOT NULL,
    "time" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationEvent_pkey" PRIMARY KEY ("stackId","sequence")
);

-- CreateTable
CREATE TABLE "CloudFormationChangeSet" (
    "id" TEXT COLLATE "C" NOT NULL,
    "stackId" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "revisionId" TEXT COLLATE "C" NOT NULL,
    "executionStatus" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationChangeSet_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CloudFormationExport" (
    "stackId" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationExport_pkey" PRIMARY KEY ("stackId","name")
);

-- CreateTable
CREATE TABLE "CloudFormationImport" (
    "stackId" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CloudFormationImport_pkey" PRIMARY KEY ("stackId","name")
);

-- CreateTable
CREATE TABLE "ConsulEntry" (
    "datacenter" TEXT COLLATE "C" NOT NULL,
    "namespace" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "createIndex" BIGINT NOT NULL,
    "modifyIndex" BIGINT NOT NULL,
    "lockIndex" BIGINT NOT NULL,
    "sessionId" TEXT COLLATE "C",
    "flags" TEXT COLLATE "C" NOT NULL,
    "value" BYTEA NOT NULL,

    CONSTRAINT "ConsulEntry_pkey" PRIMARY KEY ("datacenter","namespace","key")
);

-- CreateTable
CREATE TABLE "ConsulTombstone" (
    "datacenter" TEXT COLLATE "C" NOT NULL,
    "namespace" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "modifyIndex" BIGINT NOT NULL,

    CONSTRAINT "ConsulTombstone_pkey" PRIMARY KEY ("datacenter","namespace","key")
);

-- CreateTable
CREATE TABLE "ConsulLockDelay" (
    "datacenter" TEXT COLLATE "C" NOT NULL,
    "namespace" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "ConsulLockDelay_pkey" PRIMARY KEY ("datacenter","namespace","key")
);

-- CreateTable
CREATE TABLE "ConsulSession" (
    "id" TEXT COLLATE "C" NOT NULL,
    "datacenter" TEXT COLLATE "C" NOT NULL,
    "namespace" TEXT COLLATE "C" NOT NULL,
    "createIndex" BIGINT NOT NULL,
    "settings" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ConsulSession_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ConsulSessionIndex" (
    "datacenter" TEXT COLLATE "C" NOT NULL,
    "namespace" TEXT COLLATE "C" NOT NULL,
    "modifyIndex" BIGINT NOT NULL,

    CONSTRAINT "ConsulSessionIndex_pkey" PRIMARY KEY ("datacenter","namespace")
);

-- CreateTable
CREATE TABLE "_consul_index" (
    "id" TEXT COLLATE "C" NOT NULL,
    "last" BIGINT NOT NULL,
    "floor" BIGINT NOT NULL,

    CONSTRAINT "_consul_index_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DynamoDbTable" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "definition" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "policy" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "DynamoDbTable_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DynamoDbItem" (
    "tableId" TEXT COLLATE "C" NOT NULL,
    "position" TEXT COLLATE "C" NOT NULL,
    "size" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "DynamoDbItem_pkey" PRIMARY KEY ("tableId","position")
);

-- CreateTable
CREATE TABLE "DynamoDbIndexEntry" (
    "tableId" TEXT COLLATE "C" NOT NULL,
    "indexName" TEXT COLLATE "C" NOT NULL,
    "position" TEXT COLLATE "C" NOT NULL,
    "itemPosition" TEXT COLLATE "C" NOT NULL,
    "size" BIGINT NOT NULL,

    CONSTRAINT "DynamoDbIndexEntry_pkey" PRIMARY KEY ("tableId","indexName","position")
);

-- CreateTable
CREATE TABLE "DynamoDbStream" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "tableName" TEXT COLLATE "C" NOT NULL,
    "viewType" TEXT COLLATE "C" NOT NULL,
    "keySchema" TEXT COLLATE "C" NOT NULL,
    "policy" TEXT COLLATE "C",
    "trimmedThrough" BIGINT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "closedAt" BIGINT,

    CONSTRAINT "DynamoDbStream_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "DynamoDbStreamRecord" (
    "streamArn" TEXT COLLATE "C" NOT NULL,
    "sequence" BIGINT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "DynamoDbStreamRecord_pkey" PRIMARY KEY ("streamArn","sequence")
);

-- CreateTable
CREATE TABLE "DynamoDbBackup" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "tableName" TEXT COLLATE "C" NOT NULL,
    "source" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "DynamoDbBackup_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "DynamoDbBackupItem" (
    "backupArn" TEXT COLLATE "C" NOT NULL,
    "position" TEXT COLLATE "C" NOT NULL,
    "size" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "DynamoDbBackupItem_pkey" PRIMARY KEY ("backupArn","position")
);

-- CreateTable
CREATE TABLE "DynamoDbRequestToken" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "fingerprint" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "DynamoDbRequestToken_pkey" PRIMARY KEY ("accountId","region","token")
);

-- CreateTable
CREATE TABLE "IamIdentity" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "uniqueId" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "boundaryArn" TEXT COLLATE "C",
    "trustPolicy" TEXT COLLATE "C",
    "description" TEXT COLLATE "C",
    "maxSessionSeconds" BIGINT,
    "lastUsedAt" BIGINT,
    "lastUsedRegion" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "IamIdentity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamInlinePolicy" (
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "document" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "IamInlinePolicy_pkey" PRIMARY KEY ("ownerId","nameKey")
);

-- CreateTable
CREATE TABLE "IamAttachment" (
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "policyArn" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "IamAttachment_pkey" PRIMARY KEY ("ownerId","policyArn")
);

-- CreateTable
CREATE TABLE "IamMembership" (
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "groupUniqueId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "IamMembership_pkey" PRIMARY KEY ("ownerId","groupUniqueId")
);

-- CreateTable
CREATE TABLE "IamCredential" (
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "credentialId" TEXT COLLATE "C" NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "position" BIGINT NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "material" TEXT COLLATE "C" NOT NULL,
    "serviceName" TEXT COLLATE "C",
    "serviceUserName" TEXT COLLATE "C",
    "lastUsedAt" BIGINT,
    "lastUsedService" TEXT COLLATE "C",
    "lastUsedRegion" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT,

    CONSTRAINT "IamCredential_pkey" PRIMARY KEY ("ownerId","credentialId")
);

-- CreateTable
CREATE TABLE "IamLoginProfile" (
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "passwordHashes" TEXT COLLATE "C" NOT NULL,
    "resetRequired" INTEGER NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "changedAt" BIGINT NOT NULL,

    CONSTRAINT "IamLoginProfile_pkey" PRIMARY KEY ("ownerId")
);

-- CreateTable
CREATE TABLE "IamPolicy" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "uniqueId" TEXT COLLATE "C" NOT NULL,
    "description" TEXT COLLATE "C",
    "tags" TEXT COLLATE "C" NOT NULL,
    "defaultVersion" BIGINT NOT NULL,
    "lastVersion" BIGINT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "updatedAt" BIGINT NOT NULL,

    CONSTRAINT "IamPolicy_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamPolicyVersion" (
    "policyId" TEXT COLLATE "C" NOT NULL,
    "number" BIGINT NOT NULL,
    "document" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "IamPolicyVersion_pkey" PRIMARY KEY ("policyId","number")
);

-- CreateTable
CREATE TABLE "IamInstanceProfile" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "uniqueId" TEXT COLLATE "C" NOT NULL,
    "roleUniqueId" TEXT COLLATE "C",
    "tags" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "IamInstanceProfile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamMfaDevice" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "serialNumber" TEXT COLLATE "C" NOT NULL,
    "seed" TEXT COLLATE "C",
    "userUniqueId" TEXT COLLATE "C",
    "enabledAt" BIGINT,
    "tags" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "IamMfaDevice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamServerCertificate" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "uniqueId" TEXT COLLATE "C" NOT NULL,
    "body" TEXT COLLATE "C" NOT NULL,
    "chain" TEXT COLLATE "C",
    "tags" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "IamServerCertificate_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamOidcProvider" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "clientIds" TEXT COLLATE "C" NOT NULL,
    "thumbprints" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "IamOidcProvider_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamSamlProvider" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "nameKey" TEXT COLLATE "C" NOT NULL,
    "arn" TEXT COLLATE "C" NOT NULL,
    "uniqueId" TEXT COLLATE "C" NOT NULL,
    "metadata" TEXT COLLATE "C" NOT NULL,
    "encryptionMode" TEXT COLLATE "C",
    "privateKeys" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "validUntil" BIGINT NOT NULL,

    CONSTRAINT "IamSamlProvider_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IamAccount" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "alias" TEXT COLLATE "C",
    "passwordPolicy" TEXT COLLATE "C",
    "tokenVersion" BIGINT NOT NULL DEFAULT 1,
    "report" TEXT COLLATE "C",
    "reportedAt" BIGINT,

    CONSTRAINT "IamAccount_pkey" PRIMARY KEY ("accountId")
);

-- CreateTable
CREATE TABLE "IamRoleDeletion" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "taskId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "IamRoleDeletion_pkey" PRIMARY KEY ("accountId","taskId")
);

-- CreateTable
CREATE TABLE "StsSession" (
    "accessKeyId" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "secretAccessKey" TEXT COLLATE "C" NOT NULL,
    "sessionToken" TEXT COLLATE "C" NOT NULL,
    "principal" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "StsSession_pkey" PRIMARY KEY ("accessKeyId")
);

-- CreateTable
CREATE TABLE "KmsKey" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "keyId" TEXT COLLATE "C" NOT NULL,
    "spec" TEXT COLLATE "C" NOT NULL,
    "usage" TEXT COLLATE "C" NOT NULL,
    "origin" TEXT COLLATE "C" NOT NULL,
    "manager" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "description" TEXT COLLATE "C" NOT NULL,
    "policy" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "materials" TEXT COLLATE "C" NOT NULL,
    "primaryRegion" TEXT COLLATE "C",
    "rotationPeriodDays" BIGINT,
    "nextRotationAt" BIGINT,
    "deletionWindowDays" BIGINT,
    "deletionAt" BIGINT,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "KmsKey_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "KmsAlias" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "keyId" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "modifiedAt" BIGINT NOT NULL,

    CONSTRAINT "KmsAlias_pkey" PRIMARY KEY ("accountId","region","name")
);

-- CreateTable
CREATE TABLE "KmsGrant" (
    "keyArn" TEXT COLLATE "C" NOT NULL,
    "grantId" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C",
    "granteePrincipal" TEXT COLLATE "C" NOT NULL,
    "retiringPrincipal" TEXT COLLATE "C",
    "issuingAccount" TEXT COLLATE "C" NOT NULL,
    "terms" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "KmsGrant_pkey" PRIMARY KEY ("keyArn","grantId")
);

-- CreateTable
CREATE TABLE "KmsImportToken" (
    "keyArn" TEXT COLLATE "C" NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "algorithm" TEXT COLLATE "C" NOT NULL,
    "privateKey" BYTEA NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "KmsImportToken_pkey" PRIMARY KEY ("keyArn","token")
);

-- CreateTable
CREATE TABLE "KmsKeyUsage" (
    "keyArn" TEXT COLLATE "C" NOT NULL,
    "operation" TEXT COLLATE "C" NOT NULL,
    "requestId" TEXT COLLATE "C" NOT NULL,
    "usedAt" BIGINT NOT NULL,

    CONSTRAINT "KmsKeyUsage_pkey" PRIMARY KEY ("keyArn")
);

-- CreateTable
CREATE TABLE "ClockSetting" (
    "id" TEXT COLLATE "C" NOT NULL,
    "offsetMs" BIGINT NOT NULL,
    "frozenAt" BIGINT,

    CONSTRAINT "ClockSetting_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Job" (
    "service" TEXT COLLATE "C" NOT NULL,
    "action" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "dueAt" BIGINT NOT NULL,
    "setAt" BIGINT NOT NULL,
    "traceId" TEXT COLLATE "C" NOT NULL,
    "parentId" TEXT COLLATE "C",
    "input" TEXT COLLATE "C",
    "lane" TEXT COLLATE "C",
    "failures" BIGINT NOT NULL,
    "lease" TEXT COLLATE "C",

    CONSTRAINT "Job_pkey" PRIMARY KEY ("service","action","key")
);

-- CreateTable
CREATE TABLE "_audit" (
    "position" BIGINT NOT NULL,
    "service" TEXT COLLATE "C" NOT NULL,
    "action" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL DEFAULT '',
    "requestId" TEXT COLLATE "C" NOT NULL DEFAULT '',
    "entry" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "_audit_pkey" PRIMARY KEY ("position")
);

-- CreateTable
CREATE TABLE "S3Bucket" (
    "id" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "settings" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3Bucket_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "S3NamedConfiguration" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "document" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3NamedConfiguration_pkey" PRIMARY KEY ("bucketId","kind","name")
);

-- CreateTable
CREATE TABLE "S3AccountPublicAccessBlock" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "document" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3AccountPublicAccessBlock_pkey" PRIMARY KEY ("accountId")
);

-- CreateTable
CREATE TABLE "S3Object" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "rank" BIGINT NOT NULL,
    "versionId" TEXT COLLATE "C" NOT NULL,
    "isLatest" INTEGER NOT NULL,
    "isDeleteMarker" INTEGER NOT NULL,
    "size" BIGINT NOT NULL,
    "etag" TEXT COLLATE "C" NOT NULL,
    "storageClass" TEXT COLLATE "C" NOT NULL,
    "modifiedAt" BIGINT NOT NULL,
    "ownerAccountId" TEXT COLLATE "C" NOT NULL,
    "checksumAlgorithm" TEXT COLLATE "C",
    "checksumType" TEXT COLLATE "C",
    "restoredUntil" BIGINT,
    "blobId" TEXT COLLATE "C",
    "details" TEXT COLLATE "C" NOT NULL,
    "body" BYTEA,

    CONSTRAINT "S3Object_pkey" PRIMARY KEY ("bucketId","key","rank")
);

-- CreateTable
CREATE TABLE "S3ObjectPart" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "rank" BIGINT NOT NULL,
    "number" BIGINT NOT NULL,
    "start" BIGINT NOT NULL,
    "size" BIGINT NOT NULL,
    "etag" TEXT COLLATE "C" NOT NULL,
    "checksum" TEXT COLLATE "C",
    "blobId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3ObjectPart_pkey" PRIMARY KEY ("bucketId","key","rank","number")
);

-- CreateTable
CREATE TABLE "S3Annotation" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "rank" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "size" BIGINT NOT NULL,
    "etag" TEXT COLLATE "C" NOT NULL,
    "checksumAlgorithm" TEXT COLLATE "C" NOT NULL,
    "checksum" TEXT COLLATE "C" NOT NULL,
    "modifiedAt" BIGINT NOT NULL,
    "payload" BYTEA NOT NULL,

    CONSTRAINT "S3Annotation_pkey" PRIMARY KEY ("bucketId","key","rank","name")
);

-- CreateTable
CREATE TABLE "S3Upload" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "uploadId" TEXT COLLATE "C" NOT NULL,
    "initiatedAt" BIGINT NOT NULL,
    "plan" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3Upload_pkey" PRIMARY KEY ("bucketId","key","uploadId")
);

-- CreateTable
CREATE TABLE "S3UploadPart" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "uploadId" TEXT COLLATE "C" NOT NULL,
    "number" BIGINT NOT NULL,
    "size" BIGINT NOT NULL,
    "etag" TEXT COLLATE "C" NOT NULL,
    "checksums" TEXT COLLATE "C" NOT NULL,
    "modifiedAt" BIGINT NOT NULL,
    "blobId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "S3UploadPart_pkey" PRIMARY KEY ("bucketId","key","uploadId","number")
);

-- CreateTable
CREATE TABLE "S3LifecycleReview" (
    "bucketId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "dueAt" BIGINT NOT NULL,

    CONSTRAINT "S3LifecycleReview_pkey" PRIMARY KEY ("bucketId","key")
);

-- CreateTable
CREATE TABLE "SecretsManagerSecret" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "description" TEXT COLLATE "C",
    "type" TEXT COLLATE "C",
    "kmsKeyId" TEXT COLLATE "C",
    "tags" TEXT COLLATE "C",
    "policy" TEXT COLLATE "C",
    "stages" TEXT COLLATE "C" NOT NULL,
    "rotation" TEXT COLLATE "C",
    "replication" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "changedAt" BIGINT NOT NULL,
    "accessedAt" BIGINT NOT NULL,
    "deletedAt" BIGINT,

    CONSTRAINT "SecretsManagerSecret_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "SecretsManagerVersion" (
    "secretArn" TEXT COLLATE "C" NOT NULL,
    "versionId" TEXT COLLATE "C" NOT NULL,
    "sealed" BYTEA,
    "isBinary" INTEGER NOT NULL,
    "kmsKeyId" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,
    "accessedAt" BIGINT,

    CONSTRAINT "SecretsManagerVersion_pkey" PRIMARY KEY ("secretArn","versionId")
);

-- CreateTable
CREATE TABLE "SnsTopic" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "dataProtectionPolicy" TEXT COLLATE "C",
    "sequence" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "SnsTopic_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsSubscription" (
    "id" TEXT COLLATE "C" NOT NULL,
    "topicId" TEXT COLLATE "C" NOT NULL,
    "ownerId" TEXT COLLATE "C" NOT NULL,
    "principalArn" TEXT COLLATE "C" NOT NULL,
    "protocol" TEXT COLLATE "C" NOT NULL,
    "endpoint" TEXT COLLATE "C" NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "token" TEXT COLLATE "C",
    "authenticated" INTEGER NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,
    "filtered" INTEGER NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "SnsSubscription_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsDeduplication" (
    "topicId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "messageId" TEXT COLLATE "C" NOT NULL,
    "sequenceNumber" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "SnsDeduplication_pkey" PRIMARY KEY ("topicId","key")
);

-- CreateTable
CREATE TABLE "SnsHttpDelivery" (
    "id" TEXT COLLATE "C" NOT NULL,
    "subscriptionId" TEXT COLLATE "C" NOT NULL,
    "failures" BIGINT NOT NULL,
    "parcel" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SnsHttpDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsSigningCertificate" (
    "fileName" TEXT COLLATE "C" NOT NULL,
    "pem" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SnsSigningCertificate_pkey" PRIMARY KEY ("fileName")
);

-- CreateTable
CREATE TABLE "SnsOutboxMessage" (
    "id" TEXT COLLATE "C" NOT NULL,
    "ownerAccountId" TEXT COLLATE "C" NOT NULL DEFAULT '',
    "protocol" TEXT COLLATE "C" NOT NULL,
    "endpoint" TEXT COLLATE "C" NOT NULL,
    "entry" TEXT COLLATE "C" NOT NULL,
    "position" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "SnsOutboxMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsPlatformApplication" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SnsPlatformApplication_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsPlatformEndpoint" (
    "id" TEXT COLLATE "C" NOT NULL,
    "applicationId" TEXT COLLATE "C" NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SnsPlatformEndpoint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SnsSmsSettings" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SnsSmsSettings_pkey" PRIMARY KEY ("accountId","region")
);

-- CreateTable
CREATE TABLE "SnsOptOut" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "phoneNumber" TEXT COLLATE "C" NOT NULL,
    "optedOut" INTEGER NOT NULL,
    "optedInAt" BIGINT,

    CONSTRAINT "SnsOptOut_pkey" PRIMARY KEY ("accountId","region","phoneNumber")
);

-- CreateTable
CREATE TABLE "SnsSandboxNumber" (
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "phoneNumber" TEXT COLLATE "C" NOT NULL,
    "verified" INTEGER NOT NULL,
    "oneTimePassword" TEXT COLLATE "C" NOT NULL,
    "sentAt" BIGINT NOT NULL,

    CONSTRAINT "SnsSandboxNumber_pkey" PRIMARY KEY ("accountId","region","phoneNumber")
);

-- CreateTable
CREATE TABLE "SqsQueue" (
    "id" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "attributes" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "deadLetterArn" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,
    "modifiedAt" BIGINT NOT NULL,
    "purgedAt" BIGINT,

    CONSTRAINT "SqsQueue_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SqsDeletedQueue" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "ownerAccountId" TEXT COLLATE "C" NOT NULL DEFAULT '',
    "deletedAt" BIGINT NOT NULL,

    CONSTRAINT "SqsDeletedQueue_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "SqsMessage" (
    "queueId" TEXT COLLATE "C" NOT NULL,
    "sequence" BIGINT NOT NULL,
    "messageId" TEXT COLLATE "C" NOT NULL,
    "groupId" TEXT COLLATE "C",
    "sentAt" BIGINT NOT NULL,
    "visibleAt" BIGINT NOT NULL,
    "receiveCount" BIGINT NOT NULL,
    "firstReceivedAt" BIGINT,
    "lastReceivedAt" BIGINT,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SqsMessage_pkey" PRIMARY KEY ("queueId","sequence")
);

-- CreateTable
CREATE TABLE "SqsMessageGroup" (
    "queueId" TEXT COLLATE "C" NOT NULL,
    "groupId" TEXT COLLATE "C" NOT NULL,
    "availableAt" BIGINT NOT NULL,
    "headSequence" BIGINT NOT NULL,

    CONSTRAINT "SqsMessageGroup_pkey" PRIMARY KEY ("queueId","groupId")
);

-- CreateTable
CREATE TABLE "SqsDeduplication" (
    "queueId" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "answer" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "SqsDeduplication_pkey" PRIMARY KEY ("queueId","key")
);

-- CreateTable
CREATE TABLE "SqsMoveTask" (
    "id" TEXT COLLATE "C" NOT NULL,
    "queueId" TEXT COLLATE "C" NOT NULL,
    "number" BIGINT NOT NULL,
    "destinationArn" TEXT COLLATE "C",
    "maxPerSecond" BIGINT,
    "status" TEXT COLLATE "C" NOT NULL,
    "failureReason" TEXT COLLATE "C",
    "moved" BIGINT NOT NULL,
    "toMove" BIGINT NOT NULL,
    "startedAt" BIGINT NOT NULL,

    CONSTRAINT "SqsMoveTask_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SsmParameter" (
    "arn" TEXT COLLATE "C" NOT NULL,
    "accountId" TEXT COLLATE "C" NOT NULL,
    "region" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "tags" TEXT COLLATE "C" NOT NULL,
    "labels" TEXT COLLATE "C" NOT NULL,
    "latest" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SsmParameter_pkey" PRIMARY KEY ("arn")
);

-- CreateTable
CREATE TABLE "SsmParameterVersion" (
    "parameterArn" TEXT COLLATE "C" NOT NULL,
    "number" BIGINT NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SsmParameterVersion_pkey" PRIMARY KEY ("parameterArn","number")
);

-- CreateTable
CREATE TABLE "_version" (
    "id" TEXT COLLATE "C" NOT NULL,
    "version" BIGINT NOT NULL,

    CONSTRAINT "_version_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "_blob" (
    "id" TEXT COLLATE "C" NOT NULL,
    "keptUntil" TIMESTAMPTZ,

    CONSTRAINT "_blob_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "_blob_chunk" (
    "id" TEXT COLLATE "C" NOT NULL,
    "start" BIGINT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "_blob_chunk_pkey" PRIMARY KEY ("id","start")
);

-- CreateTable
CREATE TABLE "_fault" (
    "id" TEXT COLLATE "C" NOT NULL,
    "addedAt" BIGSERIAL NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,
    "hits" INTEGER NOT NULL,
    "draws" INTEGER NOT NULL,

    CONSTRAINT "_fault_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "_access_mode" (
    "startedIn" TEXT COLLATE "C" NOT NULL,
    "mode" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "_access_mode_pkey" PRIMARY KEY ("startedIn")
);

-- CreateIndex
CREATE INDEX "_snapshot_blobId_idx" ON "_snapshot"("blobId");

-- CreateIndex
CREATE INDEX "_snapshot_blob_blobId_idx" ON "_snapshot_blob"("blobId");

-- CreateIndex
CREATE INDEX "CloudFormationStack_accountId_region_createdAt_id_idx" ON "CloudFormationStack"("accountId", "region", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "CloudFormationStack_accountId_region_slot_key" ON "CloudFormationStack"("accountId", "region", "slot");

-- CreateIndex
CREATE INDEX "CloudFormationRevision_stackId_idx" ON "CloudFormationRevision"("stackId");

-- CreateIndex
CREATE INDEX "CloudFormationResource_physicalId_idx" ON "CloudFormationResource"("physicalId");

-- CreateIndex
CREATE INDEX "CloudFormationEvent_operationId_idx" ON "CloudFormationEvent"("operationId");

-- CreateIndex
CREATE INDEX "CloudFormationEvent_stackId_token_idx" ON "CloudFormationEvent"("stackId", "token");

-- CreateIndex
CREATE INDEX "CloudFormationChangeSet_stackId_name_idx" ON "CloudFormationChangeSet"("stackId", "name");

-- CreateIndex
CREATE INDEX "CloudFormationExport_name_idx" ON "CloudFormationExport"("name");

-- CreateIndex
CREATE INDEX "CloudFormationImport_name_idx" ON "CloudFormationImport"("name");

-- CreateIndex
CREATE INDEX "ConsulEntry_datacenter_namespace_modifyIndex_idx" ON "ConsulEntry"("datacenter", "namespace", "modifyIndex");

-- CreateIndex
CREATE INDEX "ConsulEntry_sessionId_idx" ON "ConsulEntry"("sessionId");

-- CreateIndex
CREATE INDEX "ConsulTombstone_datacenter_namespace_modifyIndex_idx" ON "ConsulTombstone"("datacenter", "namespace", "modifyIndex");

-- CreateIndex
CREATE INDEX "ConsulLockDelay_expiresAt_idx" ON "ConsulLockDelay"("expiresAt");

-- CreateIndex
CREATE INDEX "ConsulSession_datacenter_namespace_id_idx" ON "ConsulSession"("datacenter", "namespace", "id");

-- CreateIndex
CREATE UNIQUE INDEX "DynamoDbTable_accountId_region_name_key" ON "DynamoDbTable"("accountId", "region", "name");

-- CreateIndex
CREATE INDEX "DynamoDbStream_accountId_region_arn_idx" ON "DynamoDbStream"("accountId", "region", "arn");

-- CreateIndex
CREATE INDEX "DynamoDbBackup_accountId_region_arn_idx" ON "DynamoDbBackup"("accountId", "region", "arn");

-- CreateIndex
CREATE INDEX "DynamoDbRequestToken_expiresAt_idx" ON "DynamoDbRequestToken"("expiresAt");

-- CreateIndex
CREATE INDEX "IamIdentity_uniqueId_idx" ON "IamIdentity"("uniqueId");

-- CreateIndex
CREATE INDEX "IamIdentity_boundaryArn_idx" ON "IamIdentity"("boundaryArn");

-- CreateIndex
CREATE UNIQUE INDEX "IamIdentity_accountId_kind_nameKey_key" ON "IamIdentity"("accountId", "kind", "nameKey");

-- CreateIndex
CREATE INDEX "IamAttachment_policyArn_idx" ON "IamAttachment"("policyArn");

-- CreateIndex
CREATE INDEX "IamMembership_groupUniqueId_idx" ON "IamMembership"("groupUniqueId");

-- CreateIndex
CREATE INDEX "IamCredential_credentialId_idx" ON "IamCredential"("credentialId");

-- CreateIndex
CREATE UNIQUE INDEX "IamPolicy_accountId_nameKey_key" ON "IamPolicy"("accountId", "nameKey");

-- CreateIndex
CREATE INDEX "IamInstanceProfile_roleUniqueId_idx" ON "IamInstanceProfile"("roleUniqueId");

-- CreateIndex
CREATE UNIQUE INDEX "IamInstanceProfile_accountId_nameKey_key" ON "IamInstanceProfile"("accountId", "nameKey");

-- CreateIndex
CREATE INDEX "IamMfaDevice_userUniqueId_idx" ON "IamMfaDevice"("userUniqueId");

-- CreateIndex
CREATE UNIQUE INDEX "IamMfaDevice_accountId_serialNumber_key" ON "IamMfaDevice"("accountId", "serialNumber");

-- CreateIndex
CREATE UNIQUE INDEX "IamServerCertificate_accountId_nameKey_key" ON "IamServerCertificate"("accountId", "nameKey");

-- CreateIndex
CREATE UNIQUE INDEX "IamOidcProvider_accountId_arn_key" ON "IamOidcProvider"("accountId", "arn");

-- CreateIndex
CREATE UNIQUE INDEX "IamSamlProvider_accountId_nameKey_key" ON "IamSamlProvider"("accountId", "nameKey");

-- CreateIndex
CREATE INDEX "IamAccount_alias_idx" ON "IamAccount"("alias");

-- CreateIndex
CREATE INDEX "KmsKey_accountId_keyId_idx" ON "KmsKey"("accountId", "keyId");

-- CreateIndex
CREATE UNIQUE INDEX "KmsKey_accountId_region_keyId_key" ON "KmsKey"("accountId", "region", "keyId");

-- CreateIndex
CREATE INDEX "KmsAlias_accountId_region_keyId_idx" ON "KmsAlias"("accountId", "region", "keyId");

-- CreateIndex
CREATE INDEX "KmsGrant_keyArn_name_idx" ON "KmsGrant"("keyArn", "name");

-- CreateIndex
CREATE INDEX "KmsGrant_retiringPrincipal_grantId_idx" ON "KmsGrant"("retiringPrincipal", "grantId");

-- CreateIndex
CREATE INDEX "Job_lease_dueAt_idx" ON "Job"("lease", "dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "S3Bucket_name_key" ON "S3Bucket"("name");

-- CreateIndex
CREATE INDEX "S3Bucket_accountId_name_idx" ON "S3Bucket"("accountId", "name");

-- CreateIndex
CREATE INDEX "S3Object_bucketId_isLatest_isDeleteMarker_key_idx" ON "S3Object"("bucketId", "isLatest", "isDeleteMarker", "key");

-- CreateIndex
CREATE INDEX "S3Object_blobId_idx" ON "S3Object"("blobId");

-- CreateIndex
CREATE INDEX "S3ObjectPart_blobId_idx" ON "S3ObjectPart"("blobId");

-- CreateIndex
CREATE INDEX "S3UploadPart_blobId_idx" ON "S3UploadPart"("blobId");

-- CreateIndex
CREATE INDEX "S3LifecycleReview_bucketId_dueAt_idx" ON "S3LifecycleReview"("bucketId", "dueAt");

-- CreateIndex
CREATE INDEX "SecretsManagerSecret_accountId_region_createdAt_name_idx" ON "SecretsManagerSecret"("accountId", "region", "createdAt", "name");

-- CreateIndex
CREATE UNIQUE INDEX "SecretsManagerSecret_accountId_region_name_key" ON "SecretsManagerSecret"("accountId", "region", "name");

-- CreateIndex
CREATE INDEX "SecretsManagerVersion_secretArn_createdAt_idx" ON "SecretsManagerVersion"("secretArn", "createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "SnsTopic_accountId_region_name_key" ON "SnsTopic"("accountId", "region", "name");

-- CreateIndex
CREATE INDEX "SnsSubscription_topicId_id_idx" ON "SnsSubscription"("topicId", "id");

-- CreateIndex
CREATE INDEX "SnsSubscription_topicId_token_idx" ON "SnsSubscription"("topicId", "token");

-- CreateIndex
CREATE INDEX "SnsSubscription_ownerId_id_idx" ON "SnsSubscription"("ownerId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "SnsSubscription_topicId_protocol_endpoint_key" ON "SnsSubscription"("topicId", "protocol", "endpoint");

-- CreateIndex
CREATE INDEX "SnsDeduplication_expiresAt_idx" ON "SnsDeduplication"("expiresAt");

-- CreateIndex
CREATE INDEX "SnsHttpDelivery_subscriptionId_idx" ON "SnsHttpDelivery"("subscriptionId");

-- CreateIndex
CREATE INDEX "SnsOutboxMessage_position_idx" ON "SnsOutboxMessage"("position");

-- CreateIndex
CREATE UNIQUE INDEX "SnsPlatformApplication_accountId_region_path_key" ON "SnsPlatformApplication"("accountId", "region", "path");

-- CreateIndex
CREATE INDEX "SnsPlatformEndpoint_applicationId_id_idx" ON "SnsPlatformEndpoint"("applicationId", "id");

-- CreateIndex
CREATE INDEX "SnsPlatformEndpoint_applicationId_token_idx" ON "SnsPlatformEndpoint"("applicationId", "token");

-- CreateIndex
CREATE INDEX "SqsQueue_deadLetterArn_name_idx" ON "SqsQueue"("deadLetterArn", "name");

-- CreateIndex
CREATE UNIQUE INDEX "SqsQueue_accountId_region_name_key" ON "SqsQueue"("accountId", "region", "name");

-- CreateIndex
CREATE INDEX "SqsDeletedQueue_deletedAt_idx" ON "SqsDeletedQueue"("deletedAt");

-- CreateIndex
CREATE INDEX "SqsMessage_queueId_visibleAt_sequence_idx" ON "SqsMessage"("queueId", "visibleAt", "sequence");

-- CreateIndex
CREATE INDEX "SqsMessage_queueId_sentAt_idx" ON "SqsMessage"("queueId", "sentAt");

-- CreateIndex
CREATE INDEX "SqsMessage_queueId_groupId_sequence_idx" ON "SqsMessage"("queueId", "groupId", "sequence");

-- CreateIndex
CREATE INDEX "SqsMessageGroup_queueId_availableAt_headSequence_idx" ON "SqsMessageGroup"("queueId", "availableAt", "headSequence");

-- CreateIndex
CREATE INDEX "SqsDeduplication_expiresAt_idx" ON "SqsDeduplication"("expiresAt");

-- CreateIndex
CREATE UNIQUE INDEX "SqsMoveTask_queueId_number_key" ON "SqsMoveTask"("queueId", "number");

-- CreateIndex
CREATE UNIQUE INDEX "SsmParameter_accountId_region_path_key" ON "SsmParameter"("accountId", "region", "path");

-- AddForeignKey
ALTER TABLE "_snapshot_blob" ADD CONSTRAINT "_snapshot_blob_name_fkey" FOREIGN KEY ("name") REFERENCES "_snapshot"("name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationRevision" ADD CONSTRAINT "CloudFormationRevision_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationResource" ADD CONSTRAINT "CloudFormationResource_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationEvent" ADD CONSTRAINT "CloudFormationEvent_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationChangeSet" ADD CONSTRAINT "CloudFormationChangeSet_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationExport" ADD CONSTRAINT "CloudFormationExport_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloudFormationImport" ADD CONSTRAINT "CloudFormationImport_stackId_fkey" FOREIGN KEY ("stackId") REFERENCES "CloudFormationStack"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DynamoDbItem" ADD CONSTRAINT "DynamoDbItem_tableId_fkey" FOREIGN KEY ("tableId") REFERENCES "DynamoDbTable"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DynamoDbIndexEntry" ADD CONSTRAINT "DynamoDbIndexEntry_tableId_fkey" FOREIGN KEY ("tableId") REFERENCES "DynamoDbTable"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DynamoDbStreamRecord" ADD CONSTRAINT "DynamoDbStreamRecord_streamArn_fkey" FOREIGN KEY ("streamArn") REFERENCES "DynamoDbStream"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DynamoDbBackupItem" ADD CONSTRAINT "DynamoDbBackupItem_backupArn_fkey" FOREIGN KEY ("backupArn") REFERENCES "DynamoDbBackup"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamInlinePolicy" ADD CONSTRAINT "IamInlinePolicy_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "IamIdentity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamAttachment" ADD CONSTRAINT "IamAttachment_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "IamIdentity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamMembership" ADD CONSTRAINT "IamMembership_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "IamIdentity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamCredential" ADD CONSTRAINT "IamCredential_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "IamIdentity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamLoginProfile" ADD CONSTRAINT "IamLoginProfile_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "IamIdentity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IamPolicyVersion" ADD CONSTRAINT "IamPolicyVersion_policyId_fkey" FOREIGN KEY ("policyId") REFERENCES "IamPolicy"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KmsGrant" ADD CONSTRAINT "KmsGrant_keyArn_fkey" FOREIGN KEY ("keyArn") REFERENCES "KmsKey"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KmsImportToken" ADD CONSTRAINT "KmsImportToken_keyArn_fkey" FOREIGN KEY ("keyArn") REFERENCES "KmsKey"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KmsKeyUsage" ADD CONSTRAINT "KmsKeyUsage_keyArn_fkey" FOREIGN KEY ("keyArn") REFERENCES "KmsKey"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3NamedConfiguration" ADD CONSTRAINT "S3NamedConfiguration_bucketId_fkey" FOREIGN KEY ("bucketId") REFERENCES "S3Bucket"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3Object" ADD CONSTRAINT "S3Object_bucketId_fkey" FOREIGN KEY ("bucketId") REFERENCES "S3Bucket"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3ObjectPart" ADD CONSTRAINT "S3ObjectPart_bucketId_key_rank_fkey" FOREIGN KEY ("bucketId", "key", "rank") REFERENCES "S3Object"("bucketId", "key", "rank") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3Annotation" ADD CONSTRAINT "S3Annotation_bucketId_key_rank_fkey" FOREIGN KEY ("bucketId", "key", "rank") REFERENCES "S3Object"("bucketId", "key", "rank") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3Upload" ADD CONSTRAINT "S3Upload_bucketId_fkey" FOREIGN KEY ("bucketId") REFERENCES "S3Bucket"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3UploadPart" ADD CONSTRAINT "S3UploadPart_bucketId_key_uploadId_fkey" FOREIGN KEY ("bucketId", "key", "uploadId") REFERENCES "S3Upload"("bucketId", "key", "uploadId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "S3LifecycleReview" ADD CONSTRAINT "S3LifecycleReview_bucketId_fkey" FOREIGN KEY ("bucketId") REFERENCES "S3Bucket"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SecretsManagerVersion" ADD CONSTRAINT "SecretsManagerVersion_secretArn_fkey" FOREIGN KEY ("secretArn") REFERENCES "SecretsManagerSecret"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SnsSubscription" ADD CONSTRAINT "SnsSubscription_topicId_fkey" FOREIGN KEY ("topicId") REFERENCES "SnsTopic"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SnsDeduplication" ADD CONSTRAINT "SnsDeduplication_topicId_fkey" FOREIGN KEY ("topicId") REFERENCES "SnsTopic"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SnsHttpDelivery" ADD CONSTRAINT "SnsHttpDelivery_subscriptionId_fkey" FOREIGN KEY ("subscriptionId") REFERENCES "SnsSubscription"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SnsPlatformEndpoint" ADD CONSTRAINT "SnsPlatformEndpoint_applicationId_fkey" FOREIGN KEY ("applicationId") REFERENCES "SnsPlatformApplication"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SqsMessage" ADD CONSTRAINT "SqsMessage_queueId_fkey" FOREIGN KEY ("queueId") REFERENCES "SqsQueue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SqsMessageGroup" ADD CONSTRAINT "SqsMessageGroup_queueId_fkey" FOREIGN KEY ("queueId") REFERENCES "SqsQueue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SqsDeduplication" ADD CONSTRAINT "SqsDeduplication_queueId_fkey" FOREIGN KEY ("queueId") REFERENCES "SqsQueue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SqsMoveTask" ADD CONSTRAINT "SqsMoveTask_queueId_fkey" FOREIGN KEY ("queueId") REFERENCES "SqsQueue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsmParameterVersion" ADD CONSTRAINT "SsmParameterVersion_parameterArn_fkey" FOREIGN KEY ("parameterArn") REFERENCES "SsmParameter"("arn") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "_blob_chunk" ADD CONSTRAINT "_blob_chunk_id_fkey" FOREIGN KEY ("id") REFERENCES "_blob"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Uncompressed, so that a range of a chunk is read without the rest.
ALTER TABLE "_blob_chunk" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
