import { hash } from 'node:crypto';
import type { Statement } from '../statement.js';
import type { Query, Rows } from './connection.js';
import type { Translation } from './dialect.js';

export type Send = (query: Query, writes: boolean) => Promise<Rows>;

const FIRST_BATCH = 64;
const LARGEST_BATCH = 4096;

export const nameOf = (text: string): string => hash('sha1', text, 'base64url');

export class PostgresStatement<Parameters extends unknown[], Row> implements Statement<Parameters, Row> {
  private readonly name: string;
  private form: 'object' | 'array' | 'value' = 'object';

  constructor(
    private readonly translation: Translation,
    private readonly send: Send,
  ) {
    this.name = nameOf(translation.text);
  }

  async get(...parameters: Parameters): Promise<Row | undefined> {
    return (await this.all(...parameters))[0];
  }

  async all(...parameters: Parameters): Promise<Row[]> {
    return this.rowsOf(await this.execute(parameters));
  }

  async run(...parameters: Parameters): Promise<{ changes: number }> {
    return { changes: (await this.execute(parameters)).rowCount ?? 0 };
  }

  /** Each batch is larger than the last, so that few rows are read in vain and few round trips made. */
  async each(visit: (row: Row) => boolean, ...parameters: Parameters): Promise<void> {
    const values = this.valuesOf(parameters);
    const text = `${this.translation.text} LIMIT $${values.length + 1} OFFSET $${values.length + 2}`;
    for (
      let [offset, limit] = [0, FIRST_BATCH];
      ;
      [offset, limit] = [offset + limit, Math.min(4 * limit, LARGEST_BATCH)]
    ) {
      const rows = this.rowsOf(
        await this.send({ text, name: `${this.name}+`, values: [...values, limit, offset] }, false),
      );
      if (!rows.every(visit) || rows.length < limit) {
        return;
      }
    }
  }

  pluck(): this {
    this.form = 'value';
    return this;
  }

  raw(): this {
    this.form = 'array';
    return this;
  }

  private execute(parameters: Parameters): Promise<Rows> {
    const { text, writes } = this.translation;
    return this.send({ text, name: this.name, values: this.valuesOf(parameters) }, writes);
  }

  private valuesOf(parameters: Parameters): unknown[] {
    const { names } = this.translation;
    return names.length === 0 ? parameters : names.map((name): unknown => Reflect.get(parameters[0] as object, name));
  }

  private rowsOf({ rows, fields }: Rows): Row[] {
    if (this.form === 'object') {
      return rows.map((row) => Object.fromEntries(fields.map(({ name }, column) => [name, row[column]])) as Row);
    }
    return (this.form === 'array' ? rows : rows.map(([value]) => value)) as Row[];
  }
}
