import { Module, type DynamicModule, type INestApplicationContext, type InjectionToken } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import 'reflect-metadata';
import { UsedPermissions } from '../access/used-permissions.js';
import { AuditLog } from '../audit/index.js';
import { Manifests } from '../conventions/index.js';
import { MANIFESTS } from '../generated/manifests.js';
import type { Settings } from '../platform/config/settings.js';
import { BackgroundWork, Logger } from '../platform/index.js';
import { PLATFORM_EXPORTS, PlatformModule } from '../platform/platform.module.js';
import { JobRunner } from '../runtime/jobs/job-runner.js';
import { RUNTIME_EXPORTS, RuntimeModule } from '../runtime/runtime.module.js';
import { openBackend } from '../storage/backend.js';
import { Blobs, ChangeSignals, Database } from '../storage/index.js';
import { cannotOpen } from '../storage/sqlite/open-database.js';
import { storageFailureOf } from '../storage/storage-failure.js';
import { STORAGE_EXPORTS, StorageModule } from '../storage/storage.module.js';

@Module({})
class CoreModule {}

@Module({})
class SharedModule {}

/** Makes providers of one container injectable in another. */
export function sharing(container: INestApplicationContext, tokens: InjectionToken[]): DynamicModule {
  const providers = tokens.map((token) => ({ provide: token, useFactory: () => container.get<object>(token) }));
  return { module: SharedModule, global: true, providers, exports: tokens };
}

export const NEST_OPTIONS = { logger: false, abortOnError: false } as const;

/** The platform, the dispatcher and the services: all that the three apps share. */
export class Core {
  private constructor(readonly container: INestApplicationContext) {}

  static async open(settings: Settings): Promise<Core> {
    const manifests = new Manifests(MANIFESTS);
    const collections = Object.fromEntries(
      manifests.all.flatMap(([, manifest]) => Object.entries(manifest.collections ?? {})),
    );
    const backend = await openBackend(settings.databaseUrl, collections);
    const { database } = backend;
    const imports = [
      PlatformModule.register(settings),
      StorageModule.register(backend),
      RuntimeModule.register(manifests),
    ];
    try {
      const core = new Core(await NestFactory.createApplicationContext({ module: CoreModule, imports }, NEST_OPTIONS));
      await database.transaction(() => database.discardCaches());
      return core;
    } catch (error) {
      await database.close();
      throw storageFailureOf(error) ? cannotOpen(database.path, error) : error;
    }
  }

  /** Makes the shared providers injectable in an app. */
  asModule(): DynamicModule {
    return sharing(this.container, [...PLATFORM_EXPORTS, ...STORAGE_EXPORTS, ...RUNTIME_EXPORTS]);
  }

  startBackgroundWork(): void {
    this.container.get(Blobs).sweepOrphans();
    this.container.get(JobRunner).resume();
  }

  /** Makes long polls answer now, and stops jobs. */
  stopWaiting(): void {
    void this.container.get(JobRunner).close();
    this.container.get(ChangeSignals).close();
    this.container.get(AuditLog).endFollowers();
  }

  async close(): Promise<void> {
    const { container } = this;
    this.stopWaiting();
    await container.get(JobRunner).close();
    await container.get(BackgroundWork).close();
    const logger = container.get(Logger);
    await Promise.all([container.get(AuditLog).flush(), container.get(UsedPermissions).flush()]).catch(
      (error: unknown) => logger.error('Writing the audit log failed', error),
    );
    await container.get(Database).close();
    await container.get(Blobs).close();
    logger.flush();
    await container.close();
  }
}
