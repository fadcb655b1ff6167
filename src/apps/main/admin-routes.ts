import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import type { Express } from 'express';
import { AdminRoutesModule } from '../../admin/admin-routes.module.js';
import { ADMIN_SERVICES } from '../../admin/admin.module.js';
import { NEST_OPTIONS, sharing, type Core } from '../core.js';

/** The admin API's controllers on Express, over the services of the main app. */
export async function createAdminRoutes(core: Core, app: INestApplicationContext): Promise<Express> {
  const adapter = new ExpressAdapter();
  const express = adapter.getInstance<Express>().disable('x-powered-by').disable('etag');
  const root = { module: AdminRoutesModule, imports: [core.asModule(), sharing(app, ADMIN_SERVICES)] };
  const nest = await NestFactory.create(root, adapter, { ...NEST_OPTIONS, bodyParser: false });
  await nest.init();
  return express;
}
