import { Injectable, Module } from '@nestjs/common';
import type { SqlDriverAdapter, SqlDriverAdapterFactory } from '@prisma/driver-adapter-utils';
import { PrismaClient } from '../generated/prisma/client.js';
import { Database } from './database.js';

function factoryOf(adapter: SqlDriverAdapter): SqlDriverAdapterFactory {
  return { provider: adapter.provider, adapterName: adapter.adapterName, connect: () => Promise.resolve(adapter) };
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

@Injectable()
export class PrismaService extends PrismaClient {
  constructor(database: Database) {
    super({
      adapter: factoryOf(database.prismaAdapter()),
      // A busy machine must not fail a write that merely took long.
      transactionOptions: { maxWait: LONGEST_TIMER_MS, timeout: LONGEST_TIMER_MS },
    });
  }
}

/** Imported only by service modules, so that Prisma loads on first use. */
@Module({ providers: [PrismaService], exports: [PrismaService] })
export class PrismaModule {}
