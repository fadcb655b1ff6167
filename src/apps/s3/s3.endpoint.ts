import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { Logger, type AwsServiceId } from '../../platform/index.js';
import { discardRest } from '../../protocols/body/request-body.js';
import { readCredential } from '../../protocols/credential.js';
import { splitUrl } from '../../protocols/http-message.js';
import { loadModel } from '../../protocols/model/service-model.js';
import type { Structure } from '../../protocols/model/shapes.js';
import { sendRest, writeError, writeResult, type RestResponse } from '../../protocols/rest-xml/response-writer.js';
import { methodNotAllowed } from '../../protocols/rest-xml/rest-xml.errors.js';
import { decodePath, parseQuery, type RestRequest } from '../../protocols/rest/rest-request.js';
import { Router, type RouteMatch } from '../../protocols/rest/router.js';
import { isUnexpected } from '../../runtime/action.errors.js';
import { Dispatcher, toServiceError } from '../../runtime/index.js';
import type { StatusOverride } from '../../services/s3/http-contract.js';
import type { Endpoint } from '../http/app.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory, type Exchange } from '../http/call-context.factory.js';
import { Addressing, type HostedBucket } from './addressing.js';
import { CorsGate } from './cors-gate.js';
import { PostObjectEndpoint } from './post-object.endpoint.js';
import { checkPresignedUrl, withHoistedHeaders } from './presigned.js';
import { readInput } from './read-input.js';
import * as errors from './request.errors.js';
import type { Progress, S3Exchange } from './s3-exchange.js';
import { WebsiteEndpoint } from './website.endpoint.js';

const MAX_HEADER_BYTES = 8192;
const CONTROL_PATH = '/v20180820/';
const BUCKET_PATH = /^\/[^/]+\/?$/;

/** Serves S3 and S3 Control. */
@Injectable()
export class S3Endpoint implements Endpoint {
  private readonly routers = new Map<AwsServiceId, Router>();

  constructor(
    private readonly guard: BrowserGuard,
    private readonly addressing: Addressing,
    private readonly cors: CorsGate,
    private readonly forms: PostObjectEndpoint,
    private readonly websites: WebsiteEndpoint,
    private readonly contexts: CallContextFactory,
    private readonly dispatcher: Dispatcher,
    private readonly logger: Logger,
  ) {}

  handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    return this.answer(request, response);
  }

  async answer(request: IncomingMessage, response: ServerResponse, contentSecurityPolicy?: string): Promise<void> {
    const requestId = randomUUID();
    const service = request.url?.startsWith(CONTROL_PATH) ? 's3control' : 's3';
    const router = this.routers.get(service) ?? (await this.loadRouter(service));
    const progress = { isDispatched: false };
    let answer: RestResponse | undefined;
    try {
      answer = await this.serve({ request, response, requestId }, progress, router);
      if (answer?.body instanceof Readable) {
        // Once the status has gone out, a file that cannot be read could only break the connection.
        await once(answer.body, 'readable');
      }
    } catch (error) {
      answer = writeError(router.model, toServiceError(error), requestId);
      this.log(error, progress);
    }
    if (!answer) {
      return;
    }
    if (contentSecurityPolicy && mayRunScripts(answer)) {
      answer.headers['content-security-policy'] = contentSecurityPolicy;
    }
    await sendRest(response, answer, requestId);
    discardRest(request);
  }

  hostNamesBucket({ headers }: IncomingMessage): boolean {
    return this.addressing.bucketOf(headers.host) !== undefined;
  }

  /** Resolves to nothing once a preflight has been answered. */
  private async serve(
    { request, response, requestId }: Exchange,
    progress: Progress,
    router: Router,
  ): Promise<RestResponse | undefined> {
    this.guard.checkHost(request);
    const { model } = router;
    const hosted = model.service.id === 's3' ? this.addressing.bucketOf(request.headers.host) : undefined;
    const rest = restRequestOf(request, hosted);
    const bucket = model.service.id === 's3' ? decodePath(rest.path.split('/', 2)[1] ?? '') || undefined : undefined;
    const exchange: S3Exchange = { request, response, requestId, rest, bucket, model, progress };
    if (this.cors.concerns(request) && (await this.cors.admit(exchange))) {
      return undefined;
    }
    if (hosted?.isWebsite) {
      return this.websites.serve(exchange);
    }
    assertHeadersFit(request);
    checkPresignedUrl(rest.query);
    const match = router.match(rest);
    if (match) {
      return this.call(exchange, match);
    }
    if (rest.method === 'POST' && bucket !== undefined && BUCKET_PATH.test(rest.path)) {
      return this.forms.serve(exchange, bucket);
    }
    // S3 checks a signature before it says that it knows no such request.
    await this.contexts.create(exchange, readCredential(request), { service: model.service, path: rest.path });
    throw methodNotAllowed(rest.method);
  }

  private async call(exchange: S3Exchange, match: RouteMatch): Promise<RestResponse> {
    const { request, rest, model } = exchange;
    const credential = readCredential(request);
    if (credential?.region === 'aws-global') {
      throw errors.globalRegionSigned();
    }

    const context = await this.contexts.create(exchange, credential, {
      service: model.service,
      path: rest.path,
    });
    const input = await readInput(request, rest, match, context.authentication);
    exchange.progress.isDispatched = true;
    const output = ((await this.dispatcher.dispatch(model.service.id, match.operation.name, input, context)) ??
      {}) as Structure & StatusOverride;
    const answer = writeResult(model, match.operation, output);
    answer.status = output.statusCode ?? answer.status;
    Object.assign(answer.headers, output.furtherHeaders);
    return answer;
  }

  private async loadRouter(service: AwsServiceId): Promise<Router> {
    const router = new Router(await loadModel(service));
    this.routers.set(service, router);
    return router;
  }

  private log(error: unknown, { isDispatched }: Progress): void {
    if (isUnexpected(error)) {
      this.logger.error('A request failed unexpectedly', error);
      return;
    }
    if (!isDispatched) {
      const { code, message } = toServiceError(error);
      this.logger.info(`refused  ${code}: ${message}`);
    }
  }
}

function assertHeadersFit({ rawHeaders }: IncomingMessage): void {
  if (rawHeaders.reduce((size, text) => size + text.length, 0) > MAX_HEADER_BYTES) {
    throw errors.headersTooLarge(MAX_HEADER_BYTES);
  }
}

/** The documents that S3 itself writes are strings, and a browser only ever downloads an octet stream. */
function mayRunScripts({ body, headers }: RestResponse): boolean {
  return typeof body !== 'string' && headers['Content-Type'] !== 'binary/octet-stream';
}

function restRequestOf({ method = '', url, headers }: IncomingMessage, hosted: HostedBucket | undefined): RestRequest {
  const { path, query: text } = splitUrl(url);
  const query = parseQuery(hosted?.isWebsite ? '' : text);
  return { method, path: hosted ? `/${hosted.name}${path}` : path, query, headers: withHoistedHeaders(headers, query) };
}
