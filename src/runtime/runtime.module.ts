import { Module, type DynamicModule } from '@nestjs/common';
import { Authenticator } from '../access/authenticator.js';
import { SqlIssuedKeyStore } from '../access/identity/issued-key.store.js';
import { PrincipalResolver } from '../access/identity/principal-resolver.js';
import { AccessMode, AccessToken, Authorizer, GuardedServices, IssuedKeyStore } from '../access/index.js';
import { Judge } from '../access/judge.js';
import { KnownKeys } from '../access/known-keys.js';
import { PrincipalPolicySource } from '../access/principal-policies.js';
import { SqlUsedPermissionStore, UsedPermissionStore } from '../access/used-permission.store.js';
import { UsedPermissions } from '../access/used-permissions.js';
import { AuditStore, SqlAuditStore } from '../audit/audit.store.js';
import { FaultInjector } from '../audit/faults/fault-injector.js';
import { FaultStore, MemoryFaultStore, SharedFaultStore } from '../audit/faults/fault.store.js';
import { AuditLog } from '../audit/index.js';
import { MemoryAuditStore } from '../audit/memory-audit.store.js';
import { ResourceNames } from '../audit/resource-names.js';
import { Manifests } from '../conventions/index.js';
import { Database } from '../storage/index.js';
import { Deliveries } from './delivery/deliveries.js';
import { Dispatcher } from './dispatcher.js';
import { ClockMover } from './jobs/clock-mover.js';
import { Epochs } from './jobs/epochs.js';
import { JobPerformer } from './jobs/job-performer.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobStore, SqlJobStore } from './jobs/job.store.js';
import { Scheduler } from './jobs/scheduler.js';
import { PublicAddress } from './public-address.js';
import { ServiceRegistry } from './service-registry.js';

const SHARED = [
  AccessMode,
  AccessToken,
  AuditLog,
  Authenticator,
  Authorizer,
  ClockMover,
  Deliveries,
  Dispatcher,
  Epochs,
  FaultInjector,
  JobRunner,
  PrincipalPolicySource,
  PrincipalResolver,
  PublicAddress,
  ResourceNames,
  Scheduler,
  ServiceRegistry,
  UsedPermissions,
];

export const RUNTIME_EXPORTS = [...SHARED, Manifests];

@Module({})
export class RuntimeModule {
  static register(manifests: Manifests): DynamicModule {
    return {
      module: RuntimeModule,
      global: true,
      providers: [
        { provide: Manifests, useFactory: () => manifests },
        {
          provide: AuditStore,
          inject: [Database],
          useFactory: (database: Database) =>
            database.isPersistent ? new SqlAuditStore(database) : new MemoryAuditStore(database),
        },
        {
          provide: FaultStore,
          inject: [Database],
          useFactory: (database: Database) =>
            database.peers ? new SharedFaultStore(database.peers, database) : new MemoryFaultStore(),
        },
        { provide: GuardedServices, useExisting: ServiceRegistry },
        { provide: IssuedKeyStore, useClass: SqlIssuedKeyStore },
        { provide: JobStore, useClass: SqlJobStore },
        { provide: UsedPermissionStore, useClass: SqlUsedPermissionStore },
        JobPerformer,
        Judge,
        KnownKeys,
        ...SHARED,
      ],
      exports: [...RUNTIME_EXPORTS, IssuedKeyStore],
    };
  }
}
