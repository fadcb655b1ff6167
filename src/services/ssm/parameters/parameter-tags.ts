import { isReservedTagKey, MAX_TAGS, TagSet, type RequestContext, type Tag } from '../../../conventions/index.js';
import * as errors from '../ssm.errors.js';

/** Only another service, such as CloudFormation, may set the tags that AWS reserves. */
export function withTags(current: TagSet, tags: Tag[], { viaService }: RequestContext): TagSet {
  if (!viaService && tags.some(({ Key }) => isReservedTagKey(Key))) {
    throw errors.validationError('Tag keys can\'t be prefixed with "aws:".');
  }
  const merged = current.with(TagSet.of(tags));
  if (merged.unreservedSize > MAX_TAGS) {
    throw errors.tooManyTags();
  }
  return merged;
}
