import type { AttributeValue, ReturnValue } from '@aws-sdk/client-dynamodb';
import { LRUCache } from 'lru-cache';
import { ServiceError } from '../../../conventions/index.js';
import { parse } from '../../../generated/grammars/dynamodb-partiql.js';
import { invalid, nestedTooDeeply } from '../dynamodb.errors.js';
import { bracketDepthOf, offsetOfSyntaxError } from '../expressions/parse.js';
import type { ActionSyntax, ConditionSyntax } from '../expressions/syntax.js';
import type { Path } from '../expressions/tree.js';

export type Literal =
  | { kind: 'constant'; value: AttributeValue }
  | { kind: 'parameter'; offset: number }
  | { kind: 'list' | 'set'; elements: Literal[] }
  | { kind: 'map'; members: [string, Literal][] };

export interface SortOrder {
  name: string;
  isDescending: boolean;
}

export type StatementSyntax = {
  table: string;
  where?: ConditionSyntax<Literal>;
  returning?: ReturnValue;
  parameterOffsets: number[];
} & (
  | { kind: 'SELECT'; paths?: Path[]; index?: string; order: SortOrder[] }
  | { kind: 'INSERT'; item: Literal }
  | { kind: 'UPDATE'; actions: ActionSyntax<Literal>[] }
  | { kind: 'DELETE' | 'EXISTS' }
);

const CACHED_CHARACTERS = 1_000_000;
const MAX_BRACKET_DEPTH = 100;
const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|--.*|\/\*[^]*?\*\//g;

const statements = new LRUCache<string, StatementSyntax>({
  maxSize: CACHED_CHARACTERS,
  sizeCalculation: (_syntax, source) => source.length,
});

const malformed = (reason: string): ServiceError =>
  invalid(`Statement wasn't well formed, can't be processed: ${reason}`);

export function parseStatement(source: string): StatementSyntax {
  const cached = statements.get(source);
  if (cached) {
    return cached;
  }
  if (bracketDepthOf(source.replace(QUOTED_OR_COMMENT, ' ')) > MAX_BRACKET_DEPTH) {
    throw nestedTooDeeply();
  }
  try {
    const syntax = parse(source) as StatementSyntax;
    statements.set(source, syntax);
    return syntax;
  } catch (error) {
    const token = /\w+|\S/u.exec(source.slice(offsetOfSyntaxError(error)))?.[0];
    throw malformed(token === undefined ? 'Unexpected end of statement' : `Unexpected token: ${token}`);
  }
}
