import { Module, type DynamicModule } from '@nestjs/common';
import { BackgroundWork } from './background-work.js';
import { Clock } from './clock.js';
import { Config } from './config/config.js';
import type { Settings } from './config/settings.js';
import { Logger } from './logger.js';

export const PLATFORM_EXPORTS = [BackgroundWork, Clock, Config, Logger];

@Module({})
export class PlatformModule {
  static register(settings: Settings): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      providers: [{ provide: Config, useFactory: () => new Config(settings) }, BackgroundWork, Clock, Logger],
      exports: PLATFORM_EXPORTS,
    };
  }
}
