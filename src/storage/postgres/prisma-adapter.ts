import {
  ColumnTypeEnum,
  type ArgType,
  type SqlDriverAdapter,
  type SqlQuery,
  type SqlQueryable,
} from '@prisma/driver-adapter-utils';
import { LRUCache } from 'lru-cache';
import type { Rows } from './connection.js';
import { translate } from './dialect.js';
import { nameOf, type Send } from './postgres-statement.js';

/** Lists of parameters give a statement endless variants, so only the short ones are prepared. */
const MAX_PREPARED_PARAMETERS = 24;

function valueOf(value: unknown, { scalarType }: Partial<ArgType> = {}): unknown {
  if (typeof value === 'boolean') {
    return Number(value);
  }
  if (value instanceof Date || (typeof value === 'string' && scalarType === 'datetime')) {
    return new Date(value).getTime();
  }
  return typeof value === 'string' && scalarType === 'bytes' ? Buffer.from(value, 'base64') : value;
}

/**
 * Runs what Prisma compiles for SQLite, so that one client and one query compiler serve both backends. Prisma reads
 * each value by its model's type, whatever the column's. A failed query ends the whole transaction, so its own need
 * no savepoint.
 */
export function prismaAdapterOf(send: Send): SqlDriverAdapter {
  const translations = new LRUCache({ max: 1000, memoMethod: (sql: string) => translate(sql, () => []) });
  const execute = ({ sql, args, argTypes }: SqlQuery): Promise<Rows> => {
    const { text, writes } = translations.memo(sql);
    const name = args.length <= MAX_PREPARED_PARAMETERS ? nameOf(text) : undefined;
    return send({ text, name, values: args.map((value, position) => valueOf(value, argTypes[position])) }, writes);
  };
  const queryable: SqlQueryable = {
    provider: 'sqlite',
    adapterName: 'local-aws-postgres',
    async queryRaw(query) {
      const { fields, rows } = await execute(query);
      return { columnNames: fields.map(({ name }) => name), columnTypes: fields.map(() => ColumnTypeEnum.Text), rows };
    },
    executeRaw: async (query) => (await execute(query)).rowCount ?? 0,
  };
  const nothing = (): Promise<void> => Promise.resolve();
  return {
    ...queryable,
    executeScript: () => Promise.reject(new Error('Prisma runs no scripts here')),
    dispose: nothing,
    startTransaction: async () => ({
      ...queryable,
      options: { usePhantomQuery: true },
      commit: nothing,
      rollback: nothing,
    }),
  };
}
