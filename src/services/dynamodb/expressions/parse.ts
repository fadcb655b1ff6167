import { LRUCache } from 'lru-cache';
import { ServiceError } from '../../../conventions/index.js';
import { parse } from '../../../generated/grammars/dynamodb-expression.js';
import { REDUNDANT_PARENTHESES } from './binder.js';
import type { ConditionSyntax, SectionSyntax } from './syntax.js';
import type { Path } from './tree.js';

interface Trees {
  Condition: ConditionSyntax<string>;
  Projection: Path[];
  Update: SectionSyntax[];
}

const MAX_EXPRESSION_BYTES = 4096;
const MAX_BRACKET_DEPTH = 300;
const CACHED_CHARACTERS = 1_000_000;
const TOKEN = /[#:]?\w+|<>|<=|>=|\S/gu;

/** Trees depend on the text alone, so all instances share them. */
const trees = new LRUCache<string, object>({ maxSize: CACHED_CHARACTERS, sizeCalculation: (_tree, key) => key.length });

/** Where a generated parser stopped. Any other error is thrown on. */
export function offsetOfSyntaxError(error: unknown): number {
  const { location } = error as { location?: { start: { offset: number } } };
  if (!location) {
    throw error;
  }
  return location.start.offset;
}

/** Measured before parsing, which recurses. */
export function bracketDepthOf(source: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [bracket] of source.matchAll(/[()[\]{}]|<<|>>/g)) {
    depth += '([{<<'.includes(bracket) ? 1 : -1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** AWS quotes the offending token, and then the text from the token before it to the token after it. */
function describeSyntaxError(source: string, offset: number): string {
  const tokens = [...source.matchAll(TOKEN)].map(({ 0: token, index }) => ({
    token,
    start: index,
    end: index + token.length,
  }));
  const found = tokens.findIndex(({ end }) => end > offset);
  const at = found === -1 ? tokens.length : found;
  const around = tokens.slice(Math.max(0, at - 1), at + 2);
  const near = source.slice(around[0]?.start ?? 0, around.at(-1)?.end ?? 0);
  return `Syntax error; token: "${tokens[at]?.token ?? '<EOF>'}", near: "${near}"`;
}

export function parseExpression<Rule extends keyof Trees>(
  rule: Rule,
  source: string,
  refuse: (reason: string) => ServiceError,
): Trees[Rule] {
  const key = `${rule} ${source}`;
  const cached = trees.get(key);
  if (cached) {
    return cached as Trees[Rule];
  }
  assertWithinLimits(source, refuse);
  try {
    const tree = parse(source, { startRule: rule }) as Trees[Rule];
    trees.set(key, tree);
    return tree;
  } catch (error) {
    throw refuse(describeSyntaxError(source, offsetOfSyntaxError(error)));
  }
}

function assertWithinLimits(source: string, refuse: (reason: string) => ServiceError): void {
  const size = Buffer.byteLength(source);
  if (size === 0) {
    throw refuse('The expression can not be empty;');
  }
  if (size > MAX_EXPRESSION_BYTES) {
    throw refuse(`Expression size has exceeded the maximum allowed size; expression size: ${size}`);
  }
  if (bracketDepthOf(source) > MAX_BRACKET_DEPTH) {
    throw refuse(REDUNDANT_PARENTHESES);
  }
}
