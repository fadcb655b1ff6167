import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AccessToken } from '../../access/index.js';
import { ServiceError } from '../../conventions/index.js';
import { Logger } from '../../platform/index.js';
import { send } from '../../protocols/http-message.js';
import { isUnexpected } from '../../runtime/action.errors.js';
import { Dispatcher, toServiceError } from '../../runtime/index.js';
import type { Endpoint } from '../http/app.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import { decodeCall, encodeError, encodeResult } from './consul.codec.js';

@Injectable()
export class ConsulEndpoint implements Endpoint {
  constructor(
    private readonly guard: BrowserGuard,
    private readonly token: AccessToken,
    private readonly contexts: CallContextFactory,
    private readonly dispatcher: Dispatcher,
    private readonly logger: Logger,
  ) {}

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    let dispatched = false;
    try {
      this.guard.checkHost(request);
      if (this.guard.admitOrigin(request, response)) {
        return;
      }
      const verdict = this.token.judge(request, 'x-consul-token');
      if (verdict !== 'admitted') {
        throw new ServiceError('Forbidden', verdict === 'missing' ? 'Permission denied' : 'ACL not found', {
          status: 403,
        });
      }
      const call = await decodeCall(request);
      const context = await this.contexts.create({ request, response, requestId: randomUUID() });
      dispatched = true;
      send(response, encodeResult(await this.dispatcher.dispatch('consul', call.action, call.input, context), call));
    } catch (error) {
      this.log(error, dispatched);
      send(response, encodeError(toServiceError(error)));
    }
  }

  private log(error: unknown, dispatched: boolean): void {
    if (isUnexpected(error)) {
      this.logger.error('A Consul request failed unexpectedly', error);
      return;
    }
    if (!dispatched) {
      const { code, message } = toServiceError(error);
      this.logger.info(`consul refused  ${code}: ${message}`);
    }
  }
}
