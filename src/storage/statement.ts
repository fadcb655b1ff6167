/** SQLite answers at once, and spares a request the promise. */
export type Awaitable<Value> = Value | Promise<Value>;

/**
 * A prepared statement, in the SQL that both backends take: see `postgres/dialect.ts`. Times are epoch milliseconds,
 * and truth values are 1 and 0.
 */
export interface Statement<Parameters extends unknown[], Row = unknown> {
  get(...parameters: Parameters): Awaitable<Row | undefined>;
  all(...parameters: Parameters): Awaitable<Row[]>;
  run(...parameters: Parameters): Awaitable<{ changes: number }>;
  /** Reads no further than the row for which `visit` gives false. The statement has an order and no limit. */
  each(visit: (row: Row) => boolean, ...parameters: Parameters): Awaitable<void>;
  /** A row is its first column. */
  pluck(): this;
  /** A row is an array. */
  raw(): this;
}

export type Scalar = string | number;
export type Lookup<Parameters extends unknown[], Row> = Pick<Statement<Parameters, Row>, 'get'>;

export interface TableColumns {
  name: string;
  columns: string[];
}
