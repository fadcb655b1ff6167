import {
  isReservedTagKey,
  MAX_TAGS,
  TAG_CHARACTERS,
  TagSet,
  unlessEmpty,
  type RequestContext,
  type Tag,
} from '../../conventions/index.js';
import { invalidArgument } from '../../protocols/rest-xml/rest-xml.errors.js';
import * as errors from './s3.errors.js';

const MAX_OBJECT_TAGS = 10;

export function assertValidTags(tags: Tag[]): void {
  const keys = new Set<string>();
  for (const { Key, Value } of tags) {
    if (Key.length > 128 || Value.length > 256) {
      throw errors.invalidTag(
        Key.length > 128
          ? 'The TagKey you have provided is too long, max 128'
          : 'The TagValue you have provided is too long, max 256',
        Key,
      );
    }
    if (Key === '' || !TAG_CHARACTERS.test(Key)) {
      throw errors.invalidTag('The TagKey you have provided is invalid', Key);
    }
    if (!TAG_CHARACTERS.test(Value)) {
      throw errors.invalidTag('The TagValue you have provided is invalid', Key, Value);
    }
    if (keys.has(Key)) {
      throw errors.invalidTag('Cannot provide multiple Tags with the same key', Key);
    }
    keys.add(Key);
  }
}

export function validObjectTags(tags: Tag[]): Tag[] {
  if (tags.length > MAX_OBJECT_TAGS) {
    throw errors.tooManyTags(`Object tags cannot be greater than ${MAX_OBJECT_TAGS}`);
  }
  assertValidTags(tags);
  const reserved = tags.find(({ Key }) => isReservedTagKey(Key));
  if (reserved) {
    throw errors.invalidTag('Your TagKey cannot be prefixed with aws:', reserved.Key);
  }
  return tags;
}

export function parseTaggingHeader(header: string): Tag[] {
  const tags = [...new URLSearchParams(header)].map(([Key, Value]) => ({ Key, Value }));
  if (new Set(tags.map(({ Key }) => Key)).size < tags.length) {
    throw invalidArgument(
      "The header 'x-amz-tagging' shall be encoded as UTF-8 then URLEncoded URL query parameters without tag name duplicates.",
      'x-amz-tagging',
      header,
    );
  }
  return validObjectTags(tags);
}

/** System tags, such as CloudFormation's, can be neither set nor dropped by a client. */
export function validBucketTags(tags: Tag[], current: Tag[], { viaService }: RequestContext): Tag[] | undefined {
  if (tags.filter(({ Key }) => !isReservedTagKey(Key)).length > MAX_TAGS) {
    throw errors.tooManyTags(`Bucket tag count cannot be greater than ${MAX_TAGS}`);
  }
  assertValidTags(tags);
  const missingFrom = (others: Tag[]) => (tag: Tag) =>
    isReservedTagKey(tag.Key) && TagSet.of(others).get(tag.Key) !== tag.Value;
  if (viaService === undefined && tags.some(missingFrom(current))) {
    throw errors.invalidTag('System tags cannot be added/updated by requester');
  }
  if (viaService === undefined && current.some(missingFrom(tags))) {
    throw errors.invalidTag('System tags cannot be removed by requester');
  }
  return unlessEmpty(tags);
}
