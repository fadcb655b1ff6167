import Joi from 'joi';
import { partitionOf, TagSet, type Tag } from '../../../conventions/index.js';
import { memberOf, type JsonObject } from '../../../conventions/json.js';
import {
  differs,
  flag,
  found,
  list,
  missingFrom,
  name,
  string,
  tags,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { Attributes, Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { alreadyExists } from '../../../runtime/resources/resource.errors.js';
import { bucketSettings, NAMED_SETTINGS } from './bucket-settings.js';
import { itemsOf, objectOf } from './reshape.js';

type BucketProperties = JsonObject & Tagged & { BucketName?: string; ObjectLockEnabled?: boolean };

/** The regions that are older than the dot in a website's host name. */
const DASHED_REGIONS = /^(us-east-1|us-west-[12]|eu-west-1|ap-southeast-[12]|ap-northeast-1|sa-east-1|us-gov-west-1)$/;

function attributesOf(bucket: string, region: string): Attributes {
  return {
    Arn: `arn:${partitionOf(region)}:s3:::${bucket}`,
    DomainName: `${bucket}.s3.amazonaws.com`,
    DualStackDomainName: `${bucket}.s3.dualstack.${region}.amazonaws.com`,
    RegionalDomainName: `${bucket}.s3.${region}.amazonaws.com`,
    WebsiteURL: `http://${bucket}.s3-website${DASHED_REGIONS.test(region) ? '-' : '.'}${region}.amazonaws.com`,
  };
}

async function exists(Bucket: string, call: Call): Promise<boolean> {
  return (await call('s3', 'GetBucketLocation', { Bucket }, ['NoSuchBucket', 'InvalidBucketName'])) !== undefined;
}

async function configure(Bucket: string, after: JsonObject, before: JsonObject, call: Call): Promise<void> {
  for (const [property, { put, remove }] of Object.entries(bucketSettings(Bucket))) {
    const value = after[property];
    // A new bucket is private already, and S3 would refuse any ACL while ACLs are off.
    const fallback = property === 'AccessControl' ? 'Private' : undefined;
    const [action, input] = (value === undefined ? remove : put(value)) ?? [];
    if (action !== undefined && differs(value ?? fallback, before[property] ?? fallback)) {
      await call('s3', action, { Bucket, ...input });
    }
  }
  for (const [property, { member, convert }] of Object.entries(NAMED_SETTINGS)) {
    const [items, itemsBefore] = [itemsOf(after[property]), itemsOf(before[property])];
    for (const item of missingFrom(items, itemsBefore)) {
      await call('s3', `DeleteBucket${member}`, { Bucket, Id: memberOf(item, 'Id') }, ['NoSuchConfiguration']);
    }
    for (const item of missingFrom(itemsBefore, items)) {
      await call('s3', `PutBucket${member}`, { Bucket, Id: memberOf(item, 'Id'), [member]: convert(objectOf(item)) });
    }
  }
}

export async function tagsOfBucket(Bucket: string, call: Call): Promise<TagSet> {
  const found = await call('s3', 'GetBucketTagging', { Bucket }, ['NoSuchTagSet', 'NoSuchBucket']);
  return TagSet.of(found?.TagSet?.map(({ Key = '', Value }) => ({ Key, Value })));
}

async function changeTags(Bucket: string, after: Tag[], before: Tag[], call: Call): Promise<void> {
  if (!differs(after, before)) {
    return;
  }
  const all = (await tagsOfBucket(Bucket, call)).without(before.map(({ Key }) => Key)).with(TagSet.of(after));
  await (all.size === 0
    ? call('s3', 'DeleteBucketTagging', { Bucket })
    : call('s3', 'PutBucketTagging', { Bucket, Tagging: { TagSet: all.toList() } }));
}

export const bucketResource: ResourceDefinition<BucketProperties> = {
  schema: Joi.object({
    ...Object.fromEntries(Object.keys(bucketSettings('')).map((property) => [property, Joi.object()])),
    ...Object.fromEntries(Object.keys(NAMED_SETTINGS).map((property) => [property, list(Joi.object())])),
    BucketName: name,
    AccessControl: string,
    AbacStatus: string,
    ObjectLockEnabled: flag,
    Tags: tags,
  }),
  attributes: Object.keys(attributesOf('', '')),
  replacedBy: ['BucketName'],
  namedBy: 'BucketName',
  isTaggable: true,
  hasSystemTags: true,

  async create(properties, { call, stack: { region }, generateName }) {
    const { BucketName: Bucket = generateName(63).toLowerCase(), ObjectLockEnabled } = properties;
    // In us-east-1, creating a bucket of one's own again succeeds.
    if (await exists(Bucket, call)) {
      throw alreadyExists('AWS::S3::Bucket', Bucket);
    }
    const CreateBucketConfiguration = region === 'us-east-1' ? undefined : { LocationConstraint: region };
    await call('s3', 'CreateBucket', {
      Bucket,
      CreateBucketConfiguration,
      ObjectLockEnabledForBucket: ObjectLockEnabled,
    });
    await changeTags(Bucket, properties.Tags, [], call);
    await configure(Bucket, properties, {}, call);
    return { physicalId: Bucket, attributes: attributesOf(Bucket, region) };
  },

  find: async (Bucket, { call }) => ((await exists(Bucket, call)) ? found(Bucket) : undefined),

  async update(properties, { physicalId: Bucket, properties: before }, { call }) {
    const withLock = (all: JsonObject): JsonObject =>
      all.ObjectLockEnabled ? { ObjectLockConfiguration: {}, ...all } : all;
    await changeTags(Bucket, properties.Tags, before.Tags, call);
    await configure(Bucket, withLock(properties), withLock(before), call);
  },

  delete: ({ physicalId: Bucket }, { call }) => call('s3', 'DeleteBucket', { Bucket }, ['NoSuchBucket']),
};
