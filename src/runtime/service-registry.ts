import { Injectable } from '@nestjs/common';
import { LazyModuleLoader } from '@nestjs/core';
import { GuardedServices } from '../access/index.js';
import { Manifests } from '../conventions/index.js';
import { Config, type ServiceId } from '../platform/index.js';
import { disabled, ServiceRuntime } from './service-runtime.js';

/** Loads each service's module on first use. */
@Injectable()
export class ServiceRegistry implements GuardedServices {
  private readonly runtimes = new Map<ServiceId, Promise<ServiceRuntime>>();

  constructor(
    private readonly manifests: Manifests,
    private readonly loader: LazyModuleLoader,
    private readonly config: Config,
  ) {}

  isEnabled(id: ServiceId): boolean {
    return this.config.settings.services.includes(id);
  }

  get(id: ServiceId): Promise<ServiceRuntime> {
    const runtime = this.runtimes.get(id) ?? this.load(id);
    this.runtimes.set(id, runtime);
    return runtime;
  }

  private async load(id: ServiceId): Promise<ServiceRuntime> {
    const module = await this.loader.load(() => this.manifests.of(id).load(), { logger: false });
    const runtime = module.get(ServiceRuntime);
    return this.isEnabled(id) ? runtime : disabled(runtime);
  }
}
