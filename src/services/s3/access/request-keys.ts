import { isoSeconds, keysFrom, keysUnder } from '../../../access/index.js';
import type { RequestContext, Tag } from '../../../conventions/index.js';
import type { ContextValues } from '../../../policy/index.js';

export interface KeyedInput {
  Tagging?: string | { TagSet?: Tag[] };
  CreateBucketConfiguration?: { LocationConstraint?: string; Tags?: Tag[] };
  ObjectLockRetainUntilDate?: Date;
  ObjectLockMode?: string;
  ObjectLockLegalHoldStatus?: string;
  Retention?: { Mode?: string; RetainUntilDate?: Date };
  LegalHold?: { Status?: string };
}

const KEY_MEMBERS = {
  's3:delimiter': 'Delimiter',
  's3:if-match': 'IfMatch',
  's3:if-none-match': 'IfNoneMatch',
  's3:max-keys': 'MaxKeys',
  's3:prefix': 'Prefix',
  's3:VersionId': 'VersionId',
  's3:x-amz-acl': 'ACL',
  's3:x-amz-copy-source': 'CopySource',
  's3:x-amz-grant-full-control': 'GrantFullControl',
  's3:x-amz-grant-read': 'GrantRead',
  's3:x-amz-grant-read-acp': 'GrantReadACP',
  's3:x-amz-grant-write': 'GrantWrite',
  's3:x-amz-grant-write-acp': 'GrantWriteACP',
  's3:x-amz-metadata-directive': 'MetadataDirective',
  's3:x-amz-object-ownership': 'ObjectOwnership',
  's3:x-amz-server-side-encryption': 'ServerSideEncryption',
  's3:x-amz-server-side-encryption-aws-kms-key-id': 'SSEKMSKeyId',
  's3:x-amz-server-side-encryption-customer-algorithm': 'SSECustomerAlgorithm',
  's3:x-amz-storage-class': 'StorageClass',
  's3:x-amz-website-redirect-location': 'WebsiteRedirectLocation',
};

function requestedTags({ Tagging }: KeyedInput): Tag[] {
  if (typeof Tagging === 'string') {
    return [...new URLSearchParams(Tagging)].map(([Key, Value]) => ({ Key, Value }));
  }
  return Tagging?.TagSet ?? [];
}

export function requestKeys(input: KeyedInput, { authentication }: RequestContext): ContextValues {
  const { version, place, signedAt, payloadHash } = authentication?.signature ?? {};
  const tags = requestedTags(input);
  const retainUntil = input.ObjectLockRetainUntilDate ?? input.Retention?.RetainUntilDate;
  return {
    ...keysFrom(input, KEY_MEMBERS),
    ...keysUnder('s3:RequestObjectTag/', tags),
    's3:RequestObjectTagKeys': tags.map(({ Key }) => Key),
    's3:LocationConstraint': input.CreateBucketConfiguration?.LocationConstraint,
    's3:object-lock-mode': input.ObjectLockMode ?? input.Retention?.Mode,
    's3:object-lock-legal-hold': input.ObjectLockLegalHoldStatus ?? input.LegalHold?.Status,
    's3:object-lock-retain-until-date': retainUntil && isoSeconds(retainUntil.getTime()),
    's3:authType': place,
    's3:signatureversion': version,
    's3:signatureAge': signedAt === undefined ? undefined : String(Date.now() - signedAt),
    's3:x-amz-content-sha256': payloadHash,
    // As with aws:SecureTransport, what a client of AWS would have used.
    's3:TlsVersion': '1.3',
  };
}
