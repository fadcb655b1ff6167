import { Module } from '@nestjs/common';
import { AdminCaller } from './admin-caller.js';
import { AuditFilters } from './audit/audit-filter.js';
import { AuditService } from './audit/audit.service.js';
import { NameChecker } from './audit/name-checker.js';
import { WaitService } from './audit/wait.service.js';
import { ClockService } from './clock/clock.service.js';
import { FaultService } from './faults/fault.service.js';
import { HealthService } from './health/health.service.js';
import { IamService } from './iam/iam.service.js';
import { InitActionStore, SqlInitActionStore } from './init/init-action.store.js';
import { InitService } from './init/init.service.js';
import { LocationStore, SqlLocationStore } from './locations/location.store.js';
import { SettleService } from './settle/settle.service.js';
import { PeekService } from './sqs/peek.service.js';
import { ArchiveService } from './state/archive.service.js';
import { ResetService } from './state/reset.service.js';
import { SnapshotService } from './state/snapshot.service.js';
import { SnapshotStore, SqlSnapshotStore } from './state/snapshot.store.js';
import { StateReplacer } from './state/state-replacer.js';

const PROVIDERS = [
  { provide: InitActionStore, useClass: SqlInitActionStore },
  { provide: LocationStore, useClass: SqlLocationStore },
  { provide: SnapshotStore, useClass: SqlSnapshotStore },
  AdminCaller,
  ArchiveService,
  AuditFilters,
  AuditService,
  ClockService,
  FaultService,
  HealthService,
  IamService,
  InitService,
  NameChecker,
  PeekService,
  ResetService,
  SettleService,
  SnapshotService,
  StateReplacer,
  WaitService,
];

/** What the routes share with the library. */
export const ADMIN_SERVICES = PROVIDERS.map((provider) => ('provide' in provider ? provider.provide : provider));

@Module({
  providers: PROVIDERS,
})
export class AdminModule {}
