import type { Type } from '@nestjs/common';
import { AdminError } from '../admin/admin-error.js';
import type { Endpoints } from '../admin/health/endpoints.js';
import { HealthService } from '../admin/health/health.service.js';
import { INIT_TURN, InitService } from '../admin/init/init.service.js';
import type { Settings } from '../platform/config/settings.js';
import { StartupError } from '../platform/startup-error.js';
import { PublicAddress } from '../runtime/public-address.js';
import { Database } from '../storage/index.js';
import { ConsulAppModule } from './consul/consul-app.module.js';
import { ConsulEndpoint } from './consul/consul.endpoint.js';
import { Core } from './core.js';
import { App } from './http/app.js';
import type { InProcessAgent } from './http/in-process-agent.js';
import { MainAppModule } from './main/main-app.module.js';
import { MainEndpoint } from './main/main.endpoint.js';
import { S3AppModule } from './s3/s3-app.module.js';
import { S3Endpoint } from './s3/s3.endpoint.js';

type Apps = Record<keyof Endpoints, App>;

/** One running local-aws: a core and its three apps. */
export class Instance {
  private closing: Promise<void> | undefined;

  private constructor(
    readonly settings: Settings,
    readonly endpoints: Endpoints,
    private readonly core: Core,
    private readonly apps: Apps,
  ) {}

  /** Given an agent, the apps are reached through it alone and open no port. */
  static async start(settings: Settings, agent?: InProcessAgent): Promise<Instance> {
    const core = await Core.open(settings);
    const apps: Apps = {
      aws: await App.create(core, MainAppModule, MainEndpoint, async (app) =>
        (await import('./main/admin-routes.js')).createAdminRoutes(core, app),
      ),
      s3: await App.create(core, S3AppModule, S3Endpoint),
      consul: await App.create(core, ConsulAppModule, ConsulEndpoint),
    };
    try {
      const instance = new Instance(settings, agent ? attach(apps, agent) : await listen(apps, settings), core, apps);
      await instance.becomeReady();
      return instance;
    } catch (error) {
      await shutDown(core, apps);
      throw error instanceof AdminError ? new StartupError(error.message) : error;
    }
  }

  get isPersistent(): boolean {
    return this.get(HealthService).info().persistent;
  }

  /** A provider of the core or of the admin API. */
  get<Provider>(type: Type<Provider>): Provider {
    return this.apps.aws.nest.get(type);
  }

  close(): Promise<void> {
    return (this.closing ??= shutDown(this.core, this.apps));
  }

  private async becomeReady(): Promise<void> {
    this.get(PublicAddress).listeningOn = new URL(this.endpoints.aws).host;
    this.core.startBackgroundWork();
    await this.core.container.get(Database).inTurn(INIT_TURN, () => this.get(InitService).apply());
    this.get(HealthService).markReady(this.endpoints);
  }
}

async function listen(apps: Apps, { port, s3Port, consulPort, bind }: Settings): Promise<Endpoints> {
  return {
    aws: `http://${await apps.aws.listener.listen({ port, bind, flag: '--port' })}`,
    s3: `http://${await apps.s3.listener.listen({ port: s3Port, bind, flag: '--s3-port' })}`,
    consul: `http://${await apps.consul.listener.listen({ port: consulPort, bind, flag: '--consul-port' })}`,
  };
}

function attach(apps: Apps, agent: InProcessAgent): Endpoints {
  const serve = (host: string, app: App): string => {
    agent.serve(host, app.listener.createServer());
    return `http://${host}`;
  };
  return {
    aws: serve('local-aws', apps.aws),
    s3: serve('local-aws-s3', apps.s3),
    consul: serve('local-aws-consul', apps.consul),
  };
}

async function shutDown(core: Core, apps: Apps): Promise<void> {
  core.stopWaiting();
  await Promise.all(Object.values(apps).map((app) => app.close()));
  await core.close();
}
