import { Injectable } from '@nestjs/common';
import { passedRoles, requestTagKeys, type AccessRules, type Finder, type Resource } from '../../../access/index.js';
import type { RequestContext } from '../../../conventions/index.js';
import { BucketDirectory } from '../buckets/bucket-directory.js';
import { bucketArn, type Bucket } from '../buckets/bucket.entity.js';
import { parseCopySource } from '../http-contract.js';
import type { Encryption } from '../objects/encryption.js';
import type { ObjectVersion } from '../objects/object.entity.js';
import { ObjectStore } from '../objects/object.store.js';
import { UploadService } from '../uploads/upload.service.js';
import { BucketResources, denialsOf } from './bucket-resources.js';
import { RENAMED_ACTIONS } from './iam-actions.js';
import { ownerOf } from './owner.js';
import { refusalOf } from './refusal.js';
import { requestKeys, type KeyedInput } from './request-keys.js';

interface Address {
  Bucket: string;
  Key: string;
  VersionId?: string;
}

interface Input extends Address, KeyedInput, Encryption {
  ACL?: string;
  GrantFullControl?: string;
  CopySource: string;
  TaggingDirective?: string;
  UploadId: string;
  ReplicationConfiguration?: { Role?: string };
}

const OPENS_CONTENT = /^(GetObject|CopyObject|UploadPartCopy)$/;

/** Of a pair such as s3:GetObject and s3:GetObjectVersion, a request needs one. */
const fits = (action: string, { VersionId }: Address): boolean => action.includes('Version') === Boolean(VersionId);

function encrypted(
  resource: Resource,
  bucket: Bucket,
  encryption: Encryption | undefined,
  actions: string[],
): Resource {
  const context = { 'aws:s3:arn': encryption?.BucketKeyEnabled ? bucket.arn : resource.arn };
  return { ...resource, encryption: { keyId: encryption?.SSEKMSKeyId, region: bucket.region, actions, context } };
}

function encryptionFor(input: Input, { settings: { encryption: rule } }: Bucket): Encryption {
  const fallback = input.ServerSideEncryption ? undefined : rule?.ApplyServerSideEncryptionByDefault?.KMSMasterKeyID;
  return {
    SSEKMSKeyId: input.SSEKMSKeyId ?? fallback,
    BucketKeyEnabled: input.BucketKeyEnabled ?? rule?.BucketKeyEnabled,
  };
}

const newBucket = ({ Bucket: name, CreateBucketConfiguration = {} }: Input, { region }: RequestContext): Resource => ({
  arn: bucketArn(region, name),
  keys: requestTagKeys(CreateBucketConfiguration),
});

/** S3 says that a bucket does not exist before it checks any permission. */
@Injectable()
export class S3Access implements AccessRules<Input> {
  readonly renamed = RENAMED_ACTIONS;
  readonly keysOf = requestKeys;
  readonly refusal = refusalOf;
  readonly finders: Record<string, Finder<Input>> = {
    bucket: async (input, context, action) =>
      this.resources.bucket(await this.directory.at(input, context), context, action),
    newBucket,
    newSharedBucket: (input, context) => (input.ACL === 'private' ? [] : newBucket(input, context)),
    newTaggedBucket: (input, context) =>
      input.CreateBucketConfiguration?.Tags?.length ? newBucket(input, context) : [],
    replicationRole: ({ ReplicationConfiguration }) => passedRoles([ReplicationConfiguration?.Role], 's3'),
    object: (input, context, action) => this.object(input, context, action),
    version: (input, context, action) => (fits(action, input) ? this.object(input, context, action) : []),
    content: (input, context, action) => this.content(input, context, action),
    bucketIfMissing: (input, context, action) => this.bucketIfMissing(input, context, action),
    sourceContent: ({ CopySource }, context, action) => this.content(parseCopySource(CopySource), context, action),
    sourceBucketIfMissing: ({ CopySource }, context, action) =>
      this.bucketIfMissing(parseCopySource(CopySource), context, action),
    copiedTags: (input, context, action) => this.copiedTags(input, context, action),
    newObject: (input, context, action) => this.newObject(input, context, action),
    newAcl: (input, context, action) => this.newAcl(input, context, action),
    upload: (input, context, action) => this.upload(input, context, action),
    page: (input, context, action) => this.page(input, context, action),
  };

  constructor(
    private readonly directory: BucketDirectory,
    private readonly store: ObjectStore,
    private readonly uploads: UploadService,
    private readonly resources: BucketResources,
  ) {}

  admitsUnsigned(): boolean {
    return true;
  }

  private async locate(address: Address, context: RequestContext): Promise<[Bucket, ObjectVersion | undefined]> {
    const { Key, VersionId } = address;
    const bucket = await this.directory.at(address, context);
    const version = await (VersionId ? this.store.find(bucket, Key, VersionId) : this.store.latest(bucket, Key));
    return [bucket, version?.isDeleteMarker && !VersionId ? undefined : version];
  }

  private async object(address: Address, context: RequestContext, action: string): Promise<Resource> {
    const [bucket, version] = await this.locate(address, context);
    return this.resources.object(bucket, address.Key, version, context, action);
  }

  private async content(address: Address, context: RequestContext, action: string): Promise<Resource[]> {
    const [bucket, version] = fits(action, address) ? await this.locate(address, context) : [];
    if (!bucket) {
      return [];
    }
    const resource = await this.resources.object(bucket, address.Key, version, context, action);
    if (!(version ?? address.VersionId)) {
      return [{ ...resource, isAbsent: true }];
    }
    const actions = OPENS_CONTENT.test(context.action) ? ['kms:Decrypt'] : [];
    return [encrypted(resource, bucket, version?.details.encryption, actions)];
  }

  private async bucketIfMissing(address: Address, context: RequestContext, action: string): Promise<Resource[]> {
    const [bucket, version] = await this.locate(address, context);
    if (version ?? address.VersionId) {
      return [];
    }
    const resource = await this.resources.bucket(bucket, context, action);
    return [{ ...resource, keys: { ...resource.keys, 's3:prefix': address.Key } }];
  }

  private async copiedTags(input: Input, context: RequestContext, action: string): Promise<Resource[]> {
    const source = parseCopySource(input.CopySource);
    const [, version] = await this.locate(source, context);
    if (input.TaggingDirective === 'REPLACE' || !version?.details.tags?.length) {
      return [];
    }
    if (action === 's3:PutObjectTagging') {
      return [await this.newObject(input, context, action)];
    }
    return fits(action, source) ? [await this.object(source, context, action)] : [];
  }

  private async newObject(input: Input, context: RequestContext, action: string): Promise<Resource> {
    const bucket = await this.directory.at(input, context);
    const resource = await this.resources.newObject(bucket, input.Key, context, action);
    return encrypted(
      resource,
      bucket,
      encryptionFor(input, bucket),
      action === 's3:PutObject' ? ['kms:GenerateDataKey'] : [],
    );
  }

  /** To hand the bucket's owner full control, a writer from another account needs leave only from its own. */
  private async newAcl(input: Input, context: RequestContext, action: string): Promise<Resource> {
    const resource = await this.newObject(input, context, action);
    const { kind, accountId } = context.principal;
    const { accountId: owner = accountId } = resource;
    const isHandedOver =
      input.ACL === 'bucket-owner-full-control' || input.GrantFullControl?.includes(ownerOf(owner).ID);
    const isOutsider = kind !== 'anonymous' && accountId !== owner;
    return isHandedOver && isOutsider ? { ...resource, accountId, policy: denialsOf(resource.policy) } : resource;
  }

  /** A part is judged by the encryption that its upload began with. */
  private async upload(input: Input, context: RequestContext, action: string): Promise<Resource> {
    const bucket = await this.directory.at(input, context);
    const encryption = (await this.uploads.find(bucket, input.Key, input.UploadId))?.template.details.encryption;
    const resource = await this.resources.newObject(bucket, input.Key, context, action);
    const keys = {
      ...resource.keys,
      's3:x-amz-server-side-encryption': encryption?.ServerSideEncryption,
      's3:x-amz-server-side-encryption-aws-kms-key-id': encryption?.SSEKMSKeyId,
    };
    return encrypted({ ...resource, keys }, bucket, encryption, ['kms:GenerateDataKey', 'kms:Decrypt']);
  }

  private async page(input: Input, context: RequestContext, action: string): Promise<Resource[]> {
    const index = (await this.directory.at(input, context)).settings.website?.IndexDocument?.Suffix;
    if (index === undefined) {
      return [];
    }
    const Key = input.Key === '' || input.Key.endsWith('/') ? input.Key + index : input.Key;
    return [await this.object({ ...input, Key }, context, action)];
  }
}
