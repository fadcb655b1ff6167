import { Injectable } from '@nestjs/common';
import { VERSION } from '../../generated/version.js';
import { Config } from '../../platform/index.js';
import { Database } from '../../storage/index.js';
import type { Endpoints } from './endpoints.js';

export interface Health {
  status: 'starting' | 'ok' | 'database-unavailable';
  version: string;
  services: string[];
}

export interface InstanceInfo {
  endpoints: Endpoints | undefined;
  accountId: string;
  region: string;
  rootSecret: string;
  persistent: boolean;
}

@Injectable()
export class HealthService {
  private endpoints: Endpoints | undefined;

  constructor(
    private readonly config: Config,
    private readonly database: Database,
  ) {}

  markReady(endpoints: Endpoints): void {
    this.endpoints = endpoints;
  }

  async report(): Promise<Health> {
    const status = (await this.database.catchUp()) ? 'ok' : 'database-unavailable';
    return { status: this.endpoints ? status : 'starting', version: VERSION, services: this.config.settings.services };
  }

  info(): InstanceInfo {
    const { accountId, region, rootSecret } = this.config.settings;
    return { endpoints: this.endpoints, accountId, region, rootSecret, persistent: this.database.isPersistent };
  }
}
