import pg from 'pg';
import { DatabaseUnavailable } from '../storage-failure.js';
import { escapeText, unescapeJson, unescapeText } from './dialect.js';

export interface Address {
  config: pg.ClientConfig;
  schema: string;
  /** Without the password. */
  shown: string;
}

export interface Query {
  text: string;
  values?: unknown[];
  /** Prepares it once on each connection. */
  name?: string;
}

export type Rows = pg.QueryArrayResult<unknown[]>;

const { BOOL, INT8, NUMERIC, TEXT, JSON: JSON_TYPE } = pg.types.builtins;
const PARSERS = new Map<number, (text: string) => unknown>([
  [BOOL, (text) => Number(text === 't')],
  [INT8, Number],
  [NUMERIC, Number],
  [TEXT, unescapeText],
  [JSON_TYPE, unescapeJson],
]);
const types: pg.CustomTypesConfig = {
  getTypeParser: (type): unknown => PARSERS.get(type) ?? pg.types.getTypeParser(type),
};

const CONNECT_WITHIN_MS = 5000;
/** A server that stays silent this long counts as gone. */
const ANSWER_WITHIN_MS = 120_000;
/** The classes of errors for a connection, for resources, and for a server that stops or starts. */
const UNAVAILABLE = /^(08|53|57|58|25006|25P03|28|3D)/;

export function addressOf(url: string): Address {
  const parsed = URL.parse(url);
  const schema = parsed?.searchParams.get('schema') ?? 'public';
  if (!parsed || !/^[a-z_][a-z\d_]{0,40}$/.test(schema)) {
    throw new Error(
      parsed
        ? 'its schema must be a plain name in lower case'
        : 'its URL is malformed; percent-encode special characters in the password',
    );
  }
  const config = {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_WITHIN_MS,
    query_timeout: ANSWER_WITHIN_MS,
    keepAlive: true,
    application_name: 'local-aws',
    options: `-c search_path=${schema}`,
    types,
  };
  return { config, schema, shown: `${parsed.protocol}//${parsed.host}${parsed.pathname}` };
}

export const sqlStateOf = (error: unknown): string => (error instanceof pg.DatabaseError ? (error.code ?? '') : '');

/** Whatever is no answer of the server's is a failure to reach it. */
export function asUnavailable(error: unknown): Error {
  if (
    error instanceof DatabaseUnavailable ||
    (error instanceof pg.DatabaseError && !UNAVAILABLE.test(sqlStateOf(error)))
  ) {
    return error;
  }
  const { message, code } = error as NodeJS.ErrnoException;
  return new DatabaseUnavailable(message || code, { cause: error });
}

/** `onEnd` hears that the connection has been lost. */
export async function connect({ config }: Address, onEnd: () => void = () => undefined): Promise<pg.Client> {
  const client = new pg.Client(config).on('error', onEnd);
  try {
    await client.connect();
    return client.on('end', onEnd);
  } catch (error) {
    await client.end();
    throw asUnavailable(error);
  }
}

function valueOf(value: unknown): unknown {
  return typeof value === 'string' ? escapeText(value) : value;
}

export async function ask(client: pg.ClientBase | pg.Pool, { text, name, values }: Query): Promise<Rows> {
  try {
    const result: Rows | Rows[] = await client.query({ text, name, values: values?.map(valueOf), rowMode: 'array' });
    // Of several statements, the last one's.
    return [result].flat().at(-1) ?? result;
  } catch (error) {
    throw asUnavailable(error);
  }
}
