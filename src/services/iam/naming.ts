import { randomUUID } from 'node:crypto';
import { newUniqueId } from '../../access/index.js';
import { globalArn, TagSet, unlessEmpty, type RequestContext, type Scope, type Tag } from '../../conventions/index.js';

export interface Naming {
  nameKey: string;
  name: string;
  path: string;
  arn: string;
}

export interface NewResource extends Naming {
  id: string;
  accountId: string;
  uniqueId: string;
  tags: string;
}

const ID_PREFIXES = {
  group: 'AGPA',
  'instance-profile': 'AIPA',
  policy: 'ANPA',
  role: 'AROA',
  'server-certificate': 'ASCA',
  user: 'AIDA',
};

type ResourceType = keyof typeof ID_PREFIXES;

export function namingOf(scope: Scope, type: ResourceType, name: string, path = '/'): Naming {
  return { nameKey: name.toLowerCase(), name, path, arn: globalArn('iam', scope, type + path + name) };
}

/** The columns that every resource with a name and a path starts with. */
export function newResource(
  type: ResourceType,
  name: string,
  { Path, Tags }: { Path?: string; Tags?: Tag[] },
  context: RequestContext,
): NewResource {
  const naming = namingOf(context, type, name, Path);
  context.notes.resource = naming.arn;
  return {
    ...naming,
    id: randomUUID(),
    accountId: context.accountId,
    uniqueId: newUniqueId(ID_PREFIXES[type]),
    tags: TagSet.of(Tags).toColumn(),
  };
}

export function nameInArn(resourceArn: string): string {
  return resourceArn.slice(resourceArn.lastIndexOf('/') + 1);
}

/** Most responses leave an empty list of tags out. */
export function tagsIfAny(row: { tags: string }): Tag[] | undefined {
  return unlessEmpty(TagSet.parse(row.tags).toList());
}
