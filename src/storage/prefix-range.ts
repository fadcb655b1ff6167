const LAST_CODE_POINT = 0x10ffff;
const [BEFORE_SURROGATES, AFTER_SURROGATES] = [0xd7ff, 0xe000];

/** The least string above all that start with `prefix`, in UTF-8 byte order; undefined if there is none. */
export function prefixEnd(prefix: string): string | undefined {
  const points = Array.from(prefix, (character) => character.codePointAt(0) ?? 0);
  const position = points.findLastIndex((point) => point < LAST_CODE_POINT);
  const last = points[position];
  if (last === undefined) {
    return undefined;
  }
  const next = last === BEFORE_SURROGATES ? AFTER_SURROGATES : last + 1;
  return [...points.slice(0, position), next].map((point) => String.fromCodePoint(point)).join('');
}

/** Use instead of Prisma's `startsWith`, whose LIKE ignores case and reads `_` as a wildcard. */
export function prefixRange(prefix = ''): { gte: string; lt: string | undefined } {
  return { gte: prefix, lt: prefixEnd(prefix) };
}

/** Bounds a range that has no end: no key of up to 1,024 bytes sorts after it. */
export const END_OF_KEYS = String.fromCodePoint(LAST_CODE_POINT).repeat(257);
