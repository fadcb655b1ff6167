import { Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { AdminCaller } from './admin-caller.js';
import { AdminErrorFilter } from './admin-error.filter.js';
import { AuditFilters } from './audit/audit-filter.js';
import { AuditController } from './audit/audit.controller.js';
import { AuditService } from './audit/audit.service.js';
import { NameChecker } from './audit/name-checker.js';
import { WaitService } from './audit/wait.service.js';
import { ClockController } from './clock/clock.controller.js';
import { ClockService } from './clock/clock.service.js';
import { ConsoleController } from './console/console.controller.js';
import { FaultController } from './faults/fault.controller.js';
import { FaultService } from './faults/fault.service.js';
import { HealthController } from './health/health.controller.js';
import { HealthService } from './health/health.service.js';
import { IamController } from './iam/iam.controller.js';
import { IamService } from './iam/iam.service.js';
import { InitActionStore, SqlInitActionStore } from './init/init-action.store.js';
import { InitService } from './init/init.service.js';
import { LocationController } from './locations/location.controller.js';
import { LocationStore, SqlLocationStore } from './locations/location.store.js';
import { SettleController } from './settle/settle.controller.js';
import { SettleService } from './settle/settle.service.js';
import { SnsController } from './sns/sns.controller.js';
import { PeekController } from './sqs/peek.controller.js';
import { PeekService } from './sqs/peek.service.js';
import { ArchiveService } from './state/archive.service.js';
import { ResetService } from './state/reset.service.js';
import { SnapshotService } from './state/snapshot.service.js';
import { SnapshotStore, SqlSnapshotStore } from './state/snapshot.store.js';
import { StateReplacer } from './state/state-replacer.js';
import { StateController } from './state/state.controller.js';

@Module({
  controllers: [
    AuditController,
    ClockController,
    ConsoleController,
    FaultController,
    HealthController,
    IamController,
    LocationController,
    PeekController,
    SettleController,
    SnsController,
    StateController,
  ],
  providers: [
    { provide: APP_FILTER, useClass: AdminErrorFilter },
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
  ],
})
export class AdminModule {}
