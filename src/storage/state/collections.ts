/** Owned rows that users count as things of their own. A merge keeps those that the archive does not hold. */
export interface Collection {
  /** With the owner, these columns tell which member a row is part of. */
  member: string[];
  /** Where the members are listed, if in another table. */
  listedIn?: { table: string; member: string[] };
  /** Members fit the archive's resource only if these paths of the owner's JSON column agree. */
  layout?: { column: string; paths: string[] };
}

/** By table. Every other owned row is a mere part of its resource, and gives way with it. */
export type Collections = Partial<Record<string, Collection>>;
