import { Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { AdminErrorFilter } from './admin-error.filter.js';
import { AuditController } from './audit/audit.controller.js';
import { ClockController } from './clock/clock.controller.js';
import { ConsoleController } from './console/console.controller.js';
import { FaultController } from './faults/fault.controller.js';
import { HealthController } from './health/health.controller.js';
import { IamController } from './iam/iam.controller.js';
import { LocationController } from './locations/location.controller.js';
import { SettleController } from './settle/settle.controller.js';
import { SnsController } from './sns/sns.controller.js';
import { PeekController } from './sqs/peek.controller.js';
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
  providers: [{ provide: APP_FILTER, useClass: AdminErrorFilter }],
})
export class AdminRoutesModule {}
