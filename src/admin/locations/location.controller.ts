import { Controller, Get } from '@nestjs/common';
import { Database } from '../../storage/index.js';
import type { Location } from './location.js';
import { LocationStore } from './location.store.js';

@Controller('_local/locations')
export class LocationController {
  constructor(
    private readonly locations: LocationStore,
    private readonly database: Database,
  ) {}

  @Get()
  async list(): Promise<{ locations: Location[] }> {
    return { locations: await this.database.transaction(() => this.locations.list()) };
  }
}
