import { ServiceError } from '../../conventions/index.js';
import { accessDenied, invalidArgument, invalidRequest } from '../../protocols/rest-xml/rest-xml.errors.js';

const refusal = (status: number, code: string, message: string, fields?: Record<string, unknown>): ServiceError =>
  new ServiceError(code, message, { status, fields });

export const notImplemented = (message: string): ServiceError => refusal(501, 'NotImplemented', message);

export const headerNotImplemented = (Header: string, additionalMessage?: string): ServiceError =>
  refusal(501, 'NotImplemented', 'A header you provided implies functionality that is not implemented', {
    Header,
    additionalMessage,
  });

export const conditionNotAccepted = (header: string): ServiceError =>
  headerNotImplemented(header, `We don't accept the provided value of ${header} header for this API`);

export const conditionConflict = (Condition: string, Key: string): ServiceError =>
  refusal(
    409,
    'ConditionalRequestConflict',
    'The conditional request cannot succeed due to a conflicting operation against this resource.',
    { Condition, Key },
  );

export const invalidBucketOwner = (owner: string): ServiceError =>
  refusal(
    400,
    'InvalidBucketOwnerAWSAccountID',
    `The value of the expected bucket owner parameter must be an AWS Account ID... [${owner}]`,
  );

export const invalidDestinationBucket = (): ServiceError =>
  refusal(400, 'InvalidS3DestinationBucket', 'Invalid bucket ARN.');

/** On a website, where the error document may be missing too. */
export const noSuchPage = (Key: string, ErrorDocumentKey: string | undefined): ServiceError =>
  refusal(404, 'NoSuchKey', 'The specified key does not exist.', { Key, ErrorDocumentKey });

export const noSuchBucket = (BucketName: string): ServiceError =>
  refusal(404, 'NoSuchBucket', 'The specified bucket does not exist', { BucketName });

export const invalidBucketName = (BucketName: string): ServiceError =>
  refusal(400, 'InvalidBucketName', 'The specified bucket is not valid.', { BucketName });

export const invalidNamespace = (message: string): ServiceError => refusal(400, 'InvalidNamespaceHeader', message);

export const bucketAlreadyExists = (BucketName: string): ServiceError =>
  refusal(
    409,
    'BucketAlreadyExists',
    'The requested bucket name is not available. The bucket namespace is shared by all users of the system. Please select a different name and try again.',
    { BucketName },
  );

export const bucketAlreadyOwned = (BucketName: string): ServiceError =>
  refusal(
    409,
    'BucketAlreadyOwnedByYou',
    'Your previous request to create the named bucket succeeded and you already own it.',
    { BucketName },
  );

export const bucketNotEmpty = (BucketName: string, isVersioned: boolean): ServiceError =>
  refusal(
    409,
    'BucketNotEmpty',
    `The bucket you tried to delete is not empty${isVersioned ? '. You must delete all versions in the bucket.' : ''}`,
    { BucketName },
  );

export const invalidLocation = (LocationConstraint: string): ServiceError =>
  refusal(400, 'InvalidLocationConstraint', 'The specified location-constraint is not valid', { LocationConstraint });

export const illegalLocation = (constraint = 'unspecified'): ServiceError =>
  refusal(
    400,
    'IllegalLocationConstraintException',
    `The ${constraint} location constraint is incompatible for the region specific endpoint this request was sent to.`,
  );

export const invalidBucketState = (message: string): ServiceError => refusal(409, 'InvalidBucketState', message);

const NOT_CONFIGURED = {
  cors: ['NoSuchCORSConfiguration', 'The CORS configuration does not exist'],
  lifecycle: ['NoSuchLifecycleConfiguration', 'The lifecycle configuration does not exist'],
  objectLock: ['ObjectLockConfigurationNotFoundError', 'Object Lock configuration does not exist for this bucket'],
  ownership: ['OwnershipControlsNotFoundError', 'The bucket ownership controls were not found'],
  policy: ['NoSuchBucketPolicy', 'The bucket policy does not exist'],
  publicAccessBlock: ['NoSuchPublicAccessBlockConfiguration', 'The public access block configuration was not found'],
  replication: ['ReplicationConfigurationNotFoundError', 'The replication configuration was not found'],
  tags: ['NoSuchTagSet', 'The TagSet does not exist'],
  website: ['NoSuchWebsiteConfiguration', 'The specified bucket does not have a website configuration'],
} as const;

export type OptionalSetting = keyof typeof NOT_CONFIGURED;

export function notConfigured(setting: OptionalSetting, fields: Record<string, string>): ServiceError {
  const [code, message] = NOT_CONFIGURED[setting];
  return refusal(404, code, message, fields);
}

export const noSuchConfiguration = (): ServiceError =>
  refusal(404, 'NoSuchConfiguration', 'The specified configuration does not exist.');

export const tooManyConfigurations = (): ServiceError =>
  refusal(
    400,
    'TooManyConfigurations',
    'You are attempting to create a new configuration but have already reached the 1,000-configuration limit.',
  );

export const configurationIdMismatch = (): ServiceError =>
  refusal(400, 'IdMismatch', 'Document ID does not match the specified configuration ID.');

export const missingVersioningStatus = (): ServiceError =>
  refusal(400, 'IllegalVersioningConfigurationException', 'The Versioning element must be specified');

export const malformedPolicy = (message: string, Detail?: string): ServiceError =>
  refusal(400, 'MalformedPolicy', message, { Detail });

export const invalidLoggingTarget = (message: string, TargetBucket: string): ServiceError =>
  refusal(400, 'InvalidTargetBucketForLogging', message, { TargetBucket });

/** The code is misspelt on AWS. */
export const crossLocationLogging = (TargetBucketLocation: string): ServiceError =>
  refusal(403, 'CrossLocationLoggingProhibitted', 'Cross S3 location logging not allowed. ', { TargetBucketLocation });

export const unreachableDestinations = (failures: [arn: string, reason: string][]): ServiceError => {
  const fields = failures.flatMap(([arn, reason], position): [string, string][] => [
    [`ArgumentName${position + 1}`, arn],
    [`ArgumentValue${position + 1}`, reason],
  ]);
  return refusal(
    400,
    'InvalidArgument',
    'Unable to validate the following destination configurations',
    Object.fromEntries(fields),
  );
};

export const malformedAcl = (): ServiceError =>
  refusal(
    400,
    'MalformedACLError',
    'The XML you provided was not well-formed or did not validate against our published schema',
  );

export const missingAcl = (): ServiceError =>
  refusal(400, 'MissingSecurityHeader', 'Your request was missing a required header', {
    MissingHeaderName: 'x-amz-acl',
  });

export const unexpectedContent = (): ServiceError =>
  refusal(400, 'UnexpectedContent', 'This request does not support content');

export const unresolvableEmail = (EmailAddress: string): ServiceError =>
  refusal(
    400,
    'UnresolvableGrantByEmailAddress',
    'The e-mail address you provided does not match any account on record.',
    { EmailAddress },
  );

export const aclsDisabled = (): ServiceError =>
  refusal(400, 'AccessControlListNotSupported', 'The bucket does not allow ACLs');

export const aclWithEnforcedOwnership = (): ServiceError =>
  refusal(
    400,
    'InvalidBucketAclWithObjectOwnership',
    "Bucket cannot have ACLs set with ObjectOwnership's BucketOwnerEnforced setting",
  );

export const publicAclWithBlock = (): ServiceError =>
  refusal(
    400,
    'InvalidBucketAclWithBlockPublicAccessError',
    'Bucket cannot have public ACLs set with BlockPublicAccess enabled',
  );

export const blockedAsPublic = (what: 'ACLs' | 'policies', setting: string): ServiceError =>
  accessDenied(`Access Denied because public ${what} are blocked by the ${setting} block public access setting.`);

export const invalidTag = (message: string, TagKey?: string, TagValue?: string): ServiceError =>
  refusal(400, 'InvalidTag', message, { TagKey, TagValue });

export const tooManyTags = (message: string): ServiceError => refusal(400, 'BadRequest', message);

export const invalidToken = (): ServiceError =>
  invalidArgument('The continuation token provided is incorrect', 'continuation-token');

export const noSuchKey = (Key: string, headers?: Record<string, string>): ServiceError =>
  new ServiceError('NoSuchKey', 'The specified key does not exist.', { fields: { Key }, headers });

export const noSuchVersion = (Key: string, VersionId: string): ServiceError =>
  refusal(404, 'NoSuchVersion', 'The specified version does not exist.', { Key, VersionId });

export const invalidVersionId = (versionId: string): ServiceError =>
  invalidArgument(
    versionId === '' ? 'Version id cannot be the empty string' : 'Invalid version id specified',
    'versionId',
    versionId,
  );

export const keyTooLong = (Size: number, MaxSizeAllowed: number): ServiceError =>
  refusal(400, 'KeyTooLongError', 'Your key is too long', { Size, MaxSizeAllowed });

export const metadataTooLarge = (Size: number, MaxSizeAllowed: number): ServiceError =>
  refusal(400, 'MetadataTooLarge', 'Your metadata headers exceed the maximum allowed metadata size', {
    Size,
    MaxSizeAllowed,
  });

export const invalidStorageClass = (StorageClassRequested: string): ServiceError =>
  refusal(400, 'InvalidStorageClass', 'The storage class you specified is not valid', { StorageClassRequested });

export const invalidRedirectLocation = (): ServiceError =>
  refusal(
    400,
    'InvalidRedirectLocation',
    "The website redirect location must have a prefix of 'http://' or 'https://' or '/'.",
  );

export const archived = (StorageClass: string): ServiceError =>
  refusal(403, 'InvalidObjectState', "The operation is not valid for the object's storage class", { StorageClass });

export const sourceArchived = (): ServiceError =>
  new ServiceError(
    'ObjectNotInActiveTierError',
    'The source object of the COPY action is not in the active tier and is only stored in Amazon S3 Glacier.',
  );

export const replicationNeedsVersioning = (): ServiceError =>
  invalidRequest("Versioning must be 'Enabled' on the bucket to apply a replication configuration");

export const preconditionFailed = (Condition: string): ServiceError =>
  refusal(412, 'PreconditionFailed', 'At least one of the pre-conditions you specified did not hold', { Condition });

export const notModified = (headers: Record<string, string>): ServiceError =>
  new ServiceError('NotModified', 'Not Modified', { status: 304, headers });

export const invalidRange = (RangeRequested: string, ActualObjectSize: number): ServiceError =>
  refusal(416, 'InvalidRange', 'The requested range is not satisfiable', { RangeRequested, ActualObjectSize });

export const unsatisfiablePart = (PartNumberRequested: number, ActualPartCount: number): ServiceError =>
  refusal(416, 'InvalidPartNumber', 'The requested partnumber is not satisfiable', {
    PartNumberRequested,
    ActualPartCount,
  });

export const copyOntoItself = (): ServiceError =>
  invalidRequest(
    "This copy request is illegal because it is trying to copy an object to itself without changing the object's metadata, storage class, website redirect location or encryption attributes.",
  );

export const objectLocked = (): ServiceError => accessDenied('Access Denied because object protected by object lock.');

export const lockNotEnabled = (): ServiceError => invalidRequest('Bucket is missing Object Lock Configuration');

export const noLockOnObject = (): ServiceError =>
  refusal(404, 'NoSuchObjectLockConfiguration', 'The specified object does not have a ObjectLock configuration');

export const eventHoldsNotImplemented = (): ServiceError =>
  notImplemented('local-aws does not implement the event holds of Object Lock.');

export const kmsKeyUnusable = (code: string, message: string): ServiceError => refusal(400, `KMS.${code}`, message);

export const noSuchUpload = (UploadId: string): ServiceError =>
  refusal(
    404,
    'NoSuchUpload',
    'The specified upload does not exist. The upload ID may be invalid, or the upload may have been aborted or completed.',
    { UploadId },
  );

export const noSuchPart = (PartNumber: number): ServiceError =>
  refusal(404, 'NoSuchPart', 'The specified part does not exist.', { PartNumber });

export const invalidPart = (UploadId: string, PartNumber: number, ETag: string): ServiceError =>
  refusal(
    400,
    'InvalidPart',
    "One or more of the specified parts could not be found.  The part may not have been uploaded, or the specified entity tag may not match the part's entity tag.",
    { UploadId, PartNumber, ETag },
  );

export const invalidPartOrder = (UploadId: string): ServiceError =>
  refusal(
    400,
    'InvalidPartOrder',
    'The list of parts was not in ascending order. Parts must be ordered by part number.',
    { UploadId },
  );

export const partTooSmall = (PartNumber: number, ProposedSize: number, MinSizeAllowed: number): ServiceError =>
  refusal(400, 'EntityTooSmall', 'Your proposed upload is smaller than the minimum allowed object size.', {
    ProposedSize,
    MinSizeAllowed,
    PartNumber,
  });

export const noSuchAnnotation = (): ServiceError =>
  new ServiceError('NoSuchAnnotation', 'The specified annotation does not exist.');

export const annotationNameTooLong = (): ServiceError =>
  new ServiceError('AnnotationNameTooLong', 'The annotation name exceeds 512 bytes.');

export const invalidAnnotationName = (): ServiceError =>
  new ServiceError('InvalidAnnotationName', 'The annotation name you provided is invalid.');

export const tooManyAnnotations = (): ServiceError =>
  new ServiceError(
    'AnnotationLimitExceeded',
    'The request would exceed the maximum number of annotations allowed per object.',
  );

export const annotationNotText = (): ServiceError =>
  new ServiceError('UnsupportedMediaType', 'The annotation payload is not valid UTF-8 encoded text.');

export const noSuchResource = (): ServiceError =>
  refusal(404, 'NoSuchResource', "The specified resource doesn't exist.");

export const invalidEncryptionAlgorithm = (ArgumentValue: string): ServiceError =>
  refusal(
    400,
    'InvalidEncryptionAlgorithmError',
    'The Encryption request you specified is not valid. Supported value: AES256.',
    { ArgumentName: 'x-amz-server-side-encryption', ArgumentValue },
  );
