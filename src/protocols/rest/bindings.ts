import type { Member, StructureShape } from '../model/shapes.js';

/** Where in an HTTP message each member of a structure travels. */
export interface Bindings {
  /** By lower-case name. */
  headers: Map<string, Member>;
  prefixed: Member | undefined;
  query: Map<string, Member>;
  payload: Member | undefined;
  /** The children of the root element, when no one member is the payload. */
  document: Member[];
}

const known = new WeakMap<StructureShape, Bindings>();

const isList = ({ shape }: Member): boolean => shape.type === 'list';

function describe({ members }: StructureShape): Bindings {
  const byName = (nameOf: (member: Member) => string | undefined): Map<string, Member> =>
    new Map(members.filter(nameOf).map((member) => [nameOf(member) ?? '', member]));
  const isBound = ({ header, prefixHeaders, query, label, payload, wholeQuery, status }: Member): boolean =>
    (header ?? prefixHeaders ?? query ?? label ?? payload ?? wholeQuery ?? status) !== undefined;
  return {
    headers: byName(({ header }) => header?.toLowerCase()),
    prefixed: members.find(({ prefixHeaders }) => prefixHeaders !== undefined),
    query: byName(({ query }) => query),
    payload: members.find(({ payload }) => payload),
    // Streaming parsers, such as the Java SDK's, need to have seen the owner and the bucket's name before any entry.
    document: members
      .filter((member) => !isBound(member))
      .sort((left, right) => Number(isList(left)) - Number(isList(right))),
  };
}

export function bindingsOf(shape: StructureShape): Bindings {
  const bindings = known.get(shape) ?? describe(shape);
  known.set(shape, bindings);
  return bindings;
}
