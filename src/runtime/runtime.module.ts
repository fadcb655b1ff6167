import { Module, type DynamicModule } from '@nestjs/common';
import { Authenticator } from '../access/authenticator.js';
import { SqliteIssuedKeyStore } from '../access/identity/issued-key.store.js';
import { PrincipalResolver } from '../access/identity/principal-resolver.js';
import { AccessMode, Authorizer, GuardedServices, IssuedKeyStore } from '../access/index.js';
import { Judge } from '../access/judge.js';
import { KnownKeys } from '../access/known-keys.js';
import { PrincipalPolicySource } from '../access/principal-policies.js';
import { SqliteUsedPermissionStore, UsedPermissionStore } from '../access/used-permission.store.js';
import { UsedPermissions } from '../access/used-permissions.js';
import { AuditStore, SqliteAuditStore } from '../audit/audit.store.js';
import { FaultInjector } from '../audit/faults/fault-injector.js';
import { AuditLog } from '../audit/index.js';
import { ResourceNames } from '../audit/resource-names.js';
import { Manifests } from '../conventions/index.js';
import { Deliveries } from './delivery/deliveries.js';
import { Dispatcher } from './dispatcher.js';
import { ClockMover } from './jobs/clock-mover.js';
import { Epochs } from './jobs/epochs.js';
import { JobPerformer } from './jobs/job-performer.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobStore, SqliteJobStore } from './jobs/job.store.js';
import { Scheduler } from './jobs/scheduler.js';
import { PublicAddress } from './public-address.js';
import { ServiceRegistry } from './service-registry.js';

const SHARED = [
  AccessMode,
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
        { provide: AuditStore, useClass: SqliteAuditStore },
        { provide: GuardedServices, useExisting: ServiceRegistry },
        { provide: IssuedKeyStore, useClass: SqliteIssuedKeyStore },
        { provide: JobStore, useClass: SqliteJobStore },
        { provide: UsedPermissionStore, useClass: SqliteUsedPermissionStore },
        JobPerformer,
        Judge,
        KnownKeys,
        ...SHARED,
      ],
      exports: [...RUNTIME_EXPORTS, IssuedKeyStore],
    };
  }
}
