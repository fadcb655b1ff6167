import { checkTags, MAX_TAGS, TagSet } from '../../../conventions/index.js';
import * as errors from '../kms.errors.js';

export interface KmsTag {
  TagKey: string;
  TagValue: string;
}

export function withTags(current: TagSet, tags: KmsTag[] = []): TagSet {
  const added = tags.map(({ TagKey, TagValue }) => ({ Key: TagKey, Value: TagValue }));
  checkTags(added, {
    repeated: () => errors.invalidTag('Duplicate tag keys'),
    reserved: () => errors.invalidTag('Tags beginning with aws: are reserved'),
    malformed: () => errors.invalidTag('Tags contain invalid characters'),
  });
  const merged = current.with(TagSet.of(added));
  if (merged.size > MAX_TAGS) {
    throw errors.invalidTag('Too many tags');
  }
  return merged;
}

export function describeTags(tags: TagSet): KmsTag[] {
  return tags.list.map(({ Key, Value }) => ({ TagKey: Key, TagValue: Value }));
}
