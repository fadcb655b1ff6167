import type { TableLayout } from '../state/table-layout.js';

// The tables are SQLite's, column for column, so that one statement serves both. This is all that differs.

export interface Translation {
  text: string;
  /** For each of `$1`, `$2` and so on, the name that it had. Empty for a statement with `?`. */
  names: string[];
  writes: boolean;
}

export type PrimaryKeys = (table: string) => TableLayout['primaryKey'];

const TOKEN = /'[^']*'|"[^"]*"|`[^`]*`|\+?(?:\?|(?<!:)[@:]\w+)|[A-Za-z_]\w*/g;
const MIXED_CASE = /^(?=.*[a-z])(?=.*[A-Z])/;
const RENAMED = new Map([
  ['rowid', 'ctid'],
  ['instr', 'strpos'],
  ['json_array', 'json_build_array'],
  ['json_group_array', 'json_agg'],
]);

function withConflictTargets(sql: string, keyOf: PrimaryKeys): string {
  const [, verb, table = '', columns = ''] = /^\s*(INSERT|REPLACE) INTO (\w+) \(([^)]*)\)/.exec(sql) ?? [];
  if (verb === undefined) {
    return sql;
  }
  const onConflict = (): string => `ON CONFLICT (${keyOf(table).join(', ')}) DO UPDATE`;
  if (verb === 'INSERT') {
    return sql.replace('ON CONFLICT DO UPDATE', onConflict);
  }
  const assignments = columns.split(',').map((column) => `${column.trim()} = excluded.${column.trim()}`);
  return `${sql.replace('REPLACE', 'INSERT')} ${onConflict()} SET ${assignments.join(', ')}`;
}

/** For a store's statement, or one that Prisma has compiled for SQLite. Users' text is never part of either. */
export function translate(sql: string, keyOf: PrimaryKeys): Translation {
  const names: string[] = [];
  let count = 0;
  const parameterOf = (token: string): string => {
    if (token.endsWith('?')) {
      return `$${++count}`;
    }
    const name = token.replace(/^\W+/, '');
    return `$${names.includes(name) ? names.indexOf(name) + 1 : names.push(name)}`;
  };
  const text = withConflictTargets(sql.replaceAll('`main`.', ''), keyOf).replace(TOKEN, (token) => {
    if (/^['"]/.test(token)) {
      return token;
    }
    if (token.startsWith('`')) {
      return `"${token.slice(1, -1)}"`;
    }
    if (/^[+?@:]/.test(token)) {
      return parameterOf(token);
    }
    return RENAMED.get(token) ?? (MIXED_CASE.test(token) ? `"${token}"` : token);
  });
  // Prisma writes no limit as -1.
  return {
    text: text.replace(/LIMIT (\$\d+) OFFSET/g, 'LIMIT nullif($1::bigint, -1) OFFSET'),
    names,
    writes: !/^\s*(SELECT|FETCH|DECLARE|CLOSE)\b/.test(text),
  };
}

/* eslint-disable no-control-regex -- they are what is escaped */

/** PostgreSQL's text cannot hold NUL. This spelling of it keeps the order of strings, and their prefixes. */
export const escapeText = (text: string): string =>
  text.replace(/[\0\x01]/g, (character) => (character === '\0' ? '\x01\x01' : '\x01\x02'));

export const unescapeText = (text: string): string =>
  text.includes('\x01')
    ? text.replace(/\x01([\x01\x02])/g, (_, code: string) => (code === '\x01' ? '\0' : '\x01'))
    : text;

/** For JSON that the server has built of escaped strings. */
export const unescapeJson = (json: string): string =>
  json.replace(/\\\\|\\u0001\\u000([12])/g, (match, code?: string) => (code ? `\\u000${Number(code) - 1}` : match));
