export type TimestampFormat = 'date-time' | 'http-date' | 'epoch-seconds';

export interface Member {
  name: string;
  shape: Shape;
  required?: true;
  sensitive?: true;
  timestampFormat?: TimestampFormat;
  xmlName?: string;
  /** Prefix and URI. */
  xmlNamespace?: [string, string];
  xmlAttribute?: true;
  flattened?: true;
  header?: string;
  prefixHeaders?: string;
  jsonName?: string;
  /** A map of all the query's parameters. */
  wholeQuery?: boolean;
  /** Travels as the status of the response. */
  status?: boolean;
  query?: string;
  label?: true;
  payload?: true;
  streaming?: true;
}

export interface ScalarShape {
  type: 'string' | 'boolean' | 'number' | 'timestamp' | 'blob' | 'document';
}

export interface ListShape {
  type: 'list';
  item: Member;
}

export interface MapShape {
  type: 'map';
  key: Member;
  value: Member;
}

export interface StructureShape {
  type: 'structure';
  name: string;
  xmlName?: string;
  members: Member[];
  membersByName: Map<string, Member>;
  /** Only where some member has a name of its own in REST-JSON. */
  membersByJsonName?: Map<string, Member>;
}

export type Shape = ScalarShape | ListShape | MapShape | StructureShape;

/** The decoded form of a structure or a map. */
export type Structure = Record<string, unknown>;

export function membersOf(shape: Shape): Member[] {
  switch (shape.type) {
    case 'structure':
      return shape.members;
    case 'list':
      return [shape.item];
    case 'map':
      return [shape.key, shape.value];
    default:
      return [];
  }
}

/** V8 keeps an object that has no prototype at all as a hash table, which is slow to make, walk and serialise. */
const NO_MEMBERS = Object.freeze(Object.create(null) as object);

/** It inherits nothing, so `__proto__` and `constructor` are ordinary keys. */
export function dictionary<Value>(entries: Iterable<readonly [string, Value]> = []): Record<string, Value> {
  const result = Object.create(NO_MEMBERS) as Record<string, Value>;
  for (const [key, value] of entries) {
    result[key] = value;
  }
  return result;
}

export function isStructure(value: unknown): value is Structure {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
