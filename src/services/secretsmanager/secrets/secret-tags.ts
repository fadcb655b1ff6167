import {
  isReservedTagKey,
  MAX_TAGS,
  TAG_CHARACTERS,
  TagSet,
  type RequestContext,
  type Tag,
} from '../../../conventions/index.js';
import * as errors from '../secretsmanager.errors.js';

/** Only another service, such as CloudFormation, may set the tags that AWS reserves. */
export function withTags(current: TagSet, tags: Partial<Tag>[], { viaService }: RequestContext): TagSet {
  const added = TagSet.of(tags.map(({ Key = '', Value }) => ({ Key, Value })));
  if (added.list.some(({ Key, Value }) => Key === '' || !TAG_CHARACTERS.test(Key + Value))) {
    throw errors.invalidRequest(
      "Request rejected by the downstream tagging service. Please check that you're only using allowed characters.",
    );
  }
  if (!viaService && added.list.some(({ Key }) => isReservedTagKey(Key))) {
    throw errors.invalidRequest("You can't use the reserved prefix aws: in a tag key.");
  }
  const merged = current.with(added);
  if (merged.unreservedSize > MAX_TAGS) {
    throw errors.invalidParameter(`A secret can have at most ${MAX_TAGS} tags.`);
  }
  return merged;
}
