import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Logger } from '../../platform/index.js';
import type { Credential } from '../../protocols/credential.js';
import { readBody, send, splitUrl } from '../../protocols/http-message.js';
import { loadModel, ServiceModel, type ServiceDescription } from '../../protocols/model/service-model.js';
import { unknownOperation } from '../../protocols/protocol.errors.js';
import { readRestJson } from '../../protocols/rest-json/request-reader.js';
import { restJsonCodec } from '../../protocols/rest-json/rest-json.codec.js';
import { parseQuery, type RestRequest } from '../../protocols/rest/rest-request.js';
import { Router, type RouteMatch } from '../../protocols/rest/router.js';
import { isUnexpected } from '../../runtime/action.errors.js';
import { Dispatcher, toServiceError } from '../../runtime/index.js';
import { ServiceRegistry } from '../../runtime/service-registry.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import { DEFAULT_MAX_BODY_BYTES } from './rpc.endpoint.js';

/** Serves the REST-JSON protocol. */
@Injectable()
export class RestJsonEndpoint {
  private readonly routers = new Map<ServiceDescription, Router>();

  constructor(
    private readonly guard: BrowserGuard,
    private readonly contexts: CallContextFactory,
    private readonly registry: ServiceRegistry,
    private readonly dispatcher: Dispatcher,
    private readonly logger: Logger,
  ) {}

  /** `services` share a signing name, and their paths tell them apart. */
  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    credential: Credential | undefined,
    services: ServiceDescription[],
  ): Promise<void> {
    const exchange = { request, response, requestId: randomUUID() };
    let model: ServiceModel | undefined;
    try {
      this.guard.checkHost(request);
      if (this.guard.admitOrigin(request, response)) {
        return;
      }
      const { path, query } = splitUrl(request.url);
      const rest = { method: request.method ?? '', path, query: parseQuery(query), headers: request.headers };
      const [router, match] = await this.route(rest, services);
      model = router.model;
      const { id, dialect } = await this.registry.get(model.service.id);
      const body = await readBody(request, dialect.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES);
      const input = readRestJson(match, rest, body);
      const context = await this.contexts.create(exchange, credential, { service: model.service, body });
      const output = await this.dispatcher.dispatch(id, match.operation.name, input, context);
      send(response, restJsonCodec.encodeResult(model, match.operation, output, exchange.requestId));
    } catch (error) {
      if (isUnexpected(error)) {
        this.logger.error('A request failed unexpectedly', error);
      }
      send(response, restJsonCodec.encodeError(model, toServiceError(error), exchange.requestId));
    }
  }

  private async route(rest: RestRequest, services: ServiceDescription[]): Promise<[Router, RouteMatch]> {
    for (const service of services) {
      const router = this.routers.get(service) ?? new Router(await loadModel(service.id));
      this.routers.set(service, router);
      const match = router.match(rest);
      if (match) {
        return [router, match];
      }
    }
    throw unknownOperation(`${rest.method} ${rest.path}`);
  }
}
