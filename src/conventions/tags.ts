import { dictionary } from '../protocols/model/shapes.js';
import type { ServiceError } from '../protocols/service-error.js';
import { firstRepeated } from './lists.js';

export interface Tag {
  Key: string;
  Value: string;
}

/** The characters that most services allow in a tag's key and value. */
export const TAG_CHARACTERS = /^[\p{L}\p{Z}\p{N}_.:/=+\-@]*$/u;
export const MAX_TAGS = 50;
/** Not AWS's: chooses what would be random in a new key's or secret's ARN. */
export const CUSTOM_ID_TAG = '_custom_id_';

/** The tags of one resource, in the order in which they were first set. Immutable; stored in a text column. */
export class TagSet {
  static readonly EMPTY = new TagSet([]);

  private constructor(readonly list: readonly Tag[]) {}

  static parse(column: string): TagSet {
    return new TagSet(JSON.parse(column) as Tag[]);
  }

  static of(tags: readonly { Key: string; Value?: string }[] = []): TagSet {
    return TagSet.EMPTY.with(new TagSet(tags.map(({ Key, Value = '' }) => ({ Key, Value }))));
  }

  static fromMap(map: Record<string, string> = {}): TagSet {
    return new TagSet(Object.entries(map).map(([Key, Value]) => ({ Key, Value })));
  }

  get size(): number {
    return this.list.length;
  }

  /** Tags with reserved keys count towards no limit. */
  get unreservedSize(): number {
    return this.list.filter(({ Key }) => !isReservedTagKey(Key)).length;
  }

  get(key: string): string | undefined {
    return this.list.find(({ Key }) => Key === key)?.Value;
  }

  /** `identity` tells which keys are the same; IAM's users and roles ignore case. */
  with(added: TagSet, identity = (key: string): string => key): TagSet {
    const merged = new Map([...this.list, ...added.list].map((tag) => [identity(tag.Key), tag]));
    return new TagSet([...merged.values()]);
  }

  without(keys: readonly string[], identity = (key: string): string => key): TagSet {
    const removed = new Set(keys.map(identity));
    return new TagSet(this.list.filter(({ Key }) => !removed.has(identity(Key))));
  }

  toList(): Tag[] {
    return [...this.list];
  }

  toMap(): Record<string, string> {
    return dictionary(this.list.map(({ Key, Value }) => [Key, Value]));
  }

  toColumn(): string {
    return JSON.stringify(this.list);
  }
}

export function isReservedTagKey(key: string): boolean {
  return key.toLowerCase().startsWith('aws:');
}

/** Each gives the first key that has its fault. */
const TAG_FAULTS = {
  repeated: (tags: Tag[]) => firstRepeated(tags.map(({ Key }) => Key)),
  repeatedIgnoringCase: (tags: Tag[]) => firstRepeated(tags.map(({ Key }) => Key.toLowerCase())),
  reserved: (tags: Tag[]) => tags.find(({ Key }) => isReservedTagKey(Key))?.Key,
  malformed: (tags: Tag[]) => tags.find(({ Key, Value }) => !TAG_CHARACTERS.test(Key + Value))?.Key,
};

type TagFault = keyof typeof TAG_FAULTS;

/** Services differ in which faults they refuse, in which order and in which words. `refusals` says all three. */
export function checkTags(
  given: readonly Partial<Tag>[],
  refusals: Partial<Record<TagFault, (key: string) => ServiceError>>,
): void {
  const tags = given.map(({ Key = '', Value = '' }) => ({ Key, Value }));
  for (const fault of Object.keys(refusals) as TagFault[]) {
    const [key, refuse] = [TAG_FAULTS[fault](tags), refusals[fault]];
    if (key !== undefined && refuse) {
      throw refuse(key);
    }
  }
}
