import type { StorageClass } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { dictionary, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { invalidArgument } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { grantsFromHeaders, type AclHeaders } from '../access/acl.js';
import { Guardrails } from '../access/guardrails.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';
import { parseTaggingHeader } from '../tagging.js';
import { chooseEncryption, type CustomerKey, type Encryption } from './encryption.js';
import { KmsKeys } from './kms-keys.js';
import { requestedLock, type LockHeaders } from './object-lock.js';
import type { ContentHeaders, ObjectTemplate } from './object.entity.js';

export interface ObjectRequest
  extends AclHeaders, Encryption, CustomerKey, LockHeaders, Omit<ContentHeaders, 'Expires'> {
  Expires?: Date | string;
  StorageClass?: StorageClass;
  Tagging?: string;
}

export const STORAGE_CLASSES = [
  'STANDARD',
  'REDUCED_REDUNDANCY',
  'STANDARD_IA',
  'ONEZONE_IA',
  'INTELLIGENT_TIERING',
  'GLACIER',
  'GLACIER_IR',
  'DEEP_ARCHIVE',
];
const MAX_METADATA_BYTES = 2048;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]*$/;

function validMetadata(metadata: Record<string, string>): Record<string, string> {
  const entries = Object.entries(metadata);
  const size = entries.reduce((sum, [name, value]) => sum + name.length + Buffer.byteLength(value), 0);
  if (size > MAX_METADATA_BYTES) {
    throw errors.metadataTooLarge(size, MAX_METADATA_BYTES);
  }
  const invalid = entries.find(([name]) => !HEADER_NAME.test(name));
  if (invalid) {
    throw invalidArgument('The name of a metadata entry must be valid in an HTTP header.', 'x-amz-meta-', invalid[0]);
  }
  return dictionary(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

/** aws-chunked is how the body travelled, not how the object is encoded. */
function withoutChunking(encoding: string | undefined): string | undefined {
  return (
    encoding
      ?.split(',')
      .filter((name) => name.trim() !== 'aws-chunked')
      .join(',')
      .trim() || undefined
  );
}

function contentHeadersOf(request: ObjectRequest): ContentHeaders {
  const { Expires, WebsiteRedirectLocation, Metadata } = request;
  if (WebsiteRedirectLocation && !/^(\/|https?:\/\/)/.test(WebsiteRedirectLocation)) {
    throw errors.invalidRedirectLocation();
  }
  return {
    CacheControl: request.CacheControl,
    ContentDisposition: request.ContentDisposition,
    ContentEncoding: withoutChunking(request.ContentEncoding),
    ContentLanguage: request.ContentLanguage,
    ContentType: request.ContentType || 'binary/octet-stream',
    Expires: Expires instanceof Date ? Expires.toUTCString() : Expires,
    WebsiteRedirectLocation: WebsiteRedirectLocation || undefined,
    Metadata: Metadata && validMetadata(Metadata),
  };
}

function ownerAccountOf({ ACL }: ObjectRequest, bucket: Bucket, writer: string): string {
  const { ownership } = bucket.reported;
  const isHandedOver = ownership === 'BucketOwnerPreferred' && ACL === 'bucket-owner-full-control';
  return ownership === 'BucketOwnerEnforced' || isHandedOver ? bucket.accountId : writer;
}

/** Checks what a put, a copy or a multipart upload says about its object, and fills in the bucket's defaults. */
@Injectable()
export class ObjectTemplates {
  constructor(
    private readonly guardrails: Guardrails,
    private readonly kmsKeys: KmsKeys,
    private readonly clock: Clock,
  ) {}

  async from(request: ObjectRequest, bucket: Bucket, context: RequestContext): Promise<ObjectTemplate> {
    const storageClass = request.StorageClass ?? bucket.settings.defaultStorageClass?.DefaultStorageClass ?? 'STANDARD';
    if (!STORAGE_CLASSES.includes(storageClass)) {
      throw errors.invalidStorageClass(storageClass);
    }
    const ownerAccountId = ownerAccountOf(request, bucket, context.accountId);
    const grants = grantsFromHeaders(request, ownerAccountId, bucket.accountId);
    if (grants) {
      await this.guardrails.assertAclAllowed(bucket, grants);
    }
    const encryption = chooseEncryption(request, bucket);
    if (encryption.SSECustomerAlgorithm) {
      this.guardrails.assertCustomerKeysAllowed(bucket);
    }
    if (encryption.ServerSideEncryption?.startsWith('aws:kms')) {
      encryption.SSEKMSKeyId = await this.kmsKeys.arnOf(encryption.SSEKMSKeyId, bucket, context);
    }
    const tags = request.Tagging ? parseTaggingHeader(request.Tagging) : undefined;
    const { retention, legalHold } = requestedLock(request, bucket, this.clock.now());
    return {
      ownerAccountId,
      storageClass,
      details: { headers: contentHeadersOf(request), encryption, tags, grants, retention, legalHold },
    };
  }
}
