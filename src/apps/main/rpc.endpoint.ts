import { Injectable } from '@nestjs/common';
import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Logger } from '../../platform/index.js';
import type { ResponseCodec } from '../../protocols/codec.js';
import type { Credential } from '../../protocols/credential.js';
import { parseFormFields } from '../../protocols/form-fields.js';
import { readBody, send, splitUrl } from '../../protocols/http-message.js';
import { readJsonBody } from '../../protocols/json/json-reader.js';
import { jsonCodec } from '../../protocols/json/json.codec.js';
import { loadModel, type Operation, type ServiceModel } from '../../protocols/model/service-model.js';
import type { Structure } from '../../protocols/model/shapes.js';
import {
  invalidAction,
  malformedQueryString,
  missingAction,
  noOperation,
  unknownOperation,
} from '../../protocols/protocol.errors.js';
import { readQuery } from '../../protocols/query/query-reader.js';
import { queryCodec } from '../../protocols/query/query.codec.js';
import { isUnexpected, unknownService } from '../../runtime/action.errors.js';
import { Dispatcher, toServiceError } from '../../runtime/index.js';
import { ServiceRegistry } from '../../runtime/service-registry.js';
import type { ServiceRuntime } from '../../runtime/service-runtime.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory, type Exchange } from '../http/call-context.factory.js';
import { jsonServiceOf, queryServiceOf, queryServiceSigningAs } from './route.js';

/** Room for a 1 MiB message in which every byte is escaped. */
export const DEFAULT_MAX_BODY_BYTES = 8 * 1024 * 1024;

interface RpcExchange extends Exchange {
  credential: Credential | undefined;
  /** Set as soon as the service is known, so that an error takes that service's form. */
  model?: ServiceModel;
}

interface DecodedCall {
  runtime: ServiceRuntime;
  model: ServiceModel;
  operation: Operation;
  input: Structure;
  body: Buffer;
}

/** Serves the JSON and the Query protocol. */
@Injectable()
export class RpcEndpoint {
  constructor(
    private readonly guard: BrowserGuard,
    private readonly contexts: CallContextFactory,
    private readonly registry: ServiceRegistry,
    private readonly dispatcher: Dispatcher,
    private readonly logger: Logger,
  ) {}

  async handle(request: IncomingMessage, response: ServerResponse, credential: Credential | undefined): Promise<void> {
    const exchange: RpcExchange = { request, response, requestId: randomUUID(), credential, model: undefined };
    let dispatched = false;
    try {
      this.guard.checkHost(request);
      if (this.guard.admitOrigin(request, response)) {
        return;
      }
      const { runtime, model, operation, input, body } = await this.decode(exchange);
      const context = await this.contexts.create(exchange, credential, { service: model.service, body });
      dispatched = true;
      const output = await this.dispatcher.dispatch(runtime.id, operation.name, input, context);
      send(response, codecOf(request, credential).encodeResult(model, operation, output, exchange.requestId));
    } catch (error) {
      this.log(error, dispatched);
      send(
        response,
        codecOf(request, credential).encodeError(exchange.model, toServiceError(error), exchange.requestId),
      );
    }
  }

  /** For a request that failed before it could be routed. */
  refuse(request: IncomingMessage, response: ServerResponse, error: unknown): void {
    this.log(error, false);
    send(response, codecOf(request).encodeError(undefined, toServiceError(error), randomUUID()));
  }

  private async decode(exchange: RpcExchange): Promise<DecodedCall> {
    const target = exchange.request.headers['x-amz-target'];
    const call = await (target === undefined ? this.decodeQuery(exchange) : this.decodeJson(exchange, String(target)));
    const { path } = splitUrl(exchange.request.url);
    const fromPath = path === '/' ? undefined : call.runtime.dialect.inputFromPath?.(path, call.operation.name);
    return fromPath ? { ...call, input: { ...fromPath, ...call.input } } : call;
  }

  private async decodeJson(exchange: RpcExchange, target: string): Promise<DecodedCall> {
    const dot = target.lastIndexOf('.');
    const service = jsonServiceOf(target.slice(0, dot));
    if (!service) {
      throw unknownService(`${exchange.credential?.signingName ?? 'of this request'} (${target})`);
    }
    const model = (exchange.model = await loadModel(service.id));
    const operation = model.operations.get(target.slice(dot + 1));
    if (!operation) {
      throw unknownOperation(target);
    }
    const runtime = await this.registry.get(service.id);
    const body = await readBody(exchange.request, runtime.dialect.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES);
    return {
      runtime,
      model,
      operation,
      body,
      input: readJsonBody(operation.input, body, runtime.dialect.tooManyMembers),
    };
  }

  private async decodeQuery(exchange: RpcExchange): Promise<DecodedCall> {
    const signingName = exchange.credential?.signingName;
    const signedFor = signingName === undefined ? undefined : queryServiceSigningAs(signingName);
    if (signingName !== undefined && !signedFor) {
      throw unknownService(signingName);
    }
    const body = await readBody(exchange.request, DEFAULT_MAX_BODY_BYTES);
    const fields = fieldsOf(exchange.request, body);
    const [action, version] = [fields.get('Action'), fields.get('Version')];
    if (!action) {
      throw exchange.request.method === 'GET' ? noOperation() : missingAction();
    }
    const service = signedFor ?? (await queryServiceOf(action, version));
    if (!service) {
      throw unknownService(`of this request (${action})`);
    }
    const model = (exchange.model = await loadModel(service.id));
    const operation = model.operations.get(action);
    const runtime = await this.registry.get(service.id);
    if (!operation) {
      throw runtime.dialect.unknownAction?.(action) ?? invalidAction(action, version ?? service.version);
    }
    return { runtime, model, operation, body, input: readQuery(operation.input, fields) };
  }

  private log(error: unknown, dispatched: boolean): void {
    if (isUnexpected(error)) {
      this.logger.error('A request failed unexpectedly', error);
      return;
    }
    if (!dispatched) {
      const { code, message } = toServiceError(error);
      this.logger.info(`refused  ${code}: ${message}`);
    }
  }
}

function codecOf({ headers, url }: IncomingMessage, credential?: Credential): ResponseCodec {
  if (headers['x-amz-target'] !== undefined) {
    return jsonCodec;
  }

  const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  return isForm || url?.includes('Action=') || queryServiceSigningAs(credential?.signingName ?? '')
    ? queryCodec
    : jsonCodec;
}

function fieldsOf(request: IncomingMessage, body: Buffer): Map<string, string> {
  if (!isUtf8(body)) {
    throw malformedQueryString();
  }
  return new Map(parseFormFields(`${splitUrl(request.url).query}&${body.toString()}`));
}
