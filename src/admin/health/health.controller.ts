import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { HealthService, type InstanceInfo } from './health.service.js';

@Controller()
export class HealthController {
  constructor(private readonly health: HealthService) {}

  @Get('_local/health')
  async report(@Res() response: Response): Promise<void> {
    const health = await this.health.report();
    response.status(health.status === 'ok' ? 200 : 503).json(health);
  }

  @Get('_local/info')
  info(): InstanceInfo {
    return this.health.info();
  }

  @Get('_localstack/health')
  async reportAsLocalStack(@Res() response: Response): Promise<void> {
    const { status, version, services } = await this.health.report();
    const states = Object.fromEntries(services.map((service) => [service, status === 'ok' ? 'running' : 'starting']));
    response.status(status === 'ok' ? 200 : 503).json({ services: states, edition: 'community', version });
  }
}
