import { Injectable, Module } from '@nestjs/common';
import type { SqlDriverAdapter, SqlDriverAdapterFactory, SqlQueryable } from '@prisma/driver-adapter-utils';
import { PrismaClient } from '../generated/prisma/client.js';
import { Database } from './database.js';

/** Prisma's queries join the action's transaction, and its own transactions become savepoints in it. */
function joinTransactions({ prismaAdapter: adapter, connection }: Database): SqlDriverAdapterFactory {
  const queryable: SqlQueryable = {
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    queryRaw: (query) => adapter.queryRaw(query),
    executeRaw: (query) => adapter.executeRaw(query),
  };
  const joined: SqlDriverAdapter = {
    ...queryable,
    executeScript: (script) => adapter.executeScript(script),
    dispose: () => Promise.resolve(),
    async startTransaction() {
      connection.exec('SAVEPOINT prisma');
      return {
        ...queryable,
        options: { usePhantomQuery: true },
        commit: () => adapter.executeScript('RELEASE prisma'),
        // SQLite may have rolled everything back by itself, and a second error would hide why.
        rollback: () => adapter.executeScript(connection.inTransaction ? 'ROLLBACK TO prisma; RELEASE prisma' : ''),
      };
    },
  };
  return { provider: adapter.provider, adapterName: adapter.adapterName, connect: () => Promise.resolve(joined) };
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

@Injectable()
export class PrismaService extends PrismaClient {
  constructor(database: Database) {
    super({
      adapter: joinTransactions(database),
      // A busy machine must not fail a write that merely took long.
      transactionOptions: { maxWait: LONGEST_TIMER_MS, timeout: LONGEST_TIMER_MS },
    });
  }
}

/** Imported only by service modules, so that Prisma loads on first use. */
@Module({ providers: [PrismaService], exports: [PrismaService] })
export class PrismaModule {}
