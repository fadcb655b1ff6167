import { Module } from '@nestjs/common';
import { AdminModule } from '../../admin/admin.module.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import { S3AppModule } from '../s3/s3-app.module.js';
import { MainEndpoint } from './main.endpoint.js';
import { RestJsonEndpoint } from './rest-json.endpoint.js';
import { RpcEndpoint } from './rpc.endpoint.js';
import { UnservedEndpoint } from './unserved.endpoint.js';

@Module({
  imports: [AdminModule, S3AppModule],
  providers: [BrowserGuard, CallContextFactory, MainEndpoint, RestJsonEndpoint, RpcEndpoint, UnservedEndpoint],
})
export class MainAppModule {}
