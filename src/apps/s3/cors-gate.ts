import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { sendRest } from '../../protocols/rest-xml/response-writer.js';
import { Dispatcher } from '../../runtime/index.js';
import {
  MATCH_CORS_RULE,
  matchesCorsRule,
  parseCopySource,
  type CorsAnswer,
  type CorsQuestion,
  type CorsRule,
} from '../../services/s3/http-contract.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import * as errors from './request.errors.js';
import type { S3Exchange } from './s3-exchange.js';

const VARY = 'Origin, Access-Control-Request-Headers, Access-Control-Request-Method';
const METHODS = ['GET', 'HEAD', 'PUT', 'POST', 'DELETE', 'OPTIONS'];

function askedHeaders({ headers }: IncomingMessage): string[] {
  const names = (headers['access-control-request-headers'] ?? '').split(',');
  return names.map((name) => name.trim().toLowerCase()).filter(Boolean);
}

/** Applies a bucket's CORS rules. Unlike AWS, it refuses outright a foreign page that they do not allow. */
@Injectable()
export class CorsGate {
  constructor(
    private readonly guard: BrowserGuard,
    private readonly contexts: CallContextFactory,
    private readonly dispatcher: Dispatcher,
  ) {}

  /** False for the requests of SDKs and tools, which need not pass `admit`. */
  concerns(request: IncomingMessage): boolean {
    return (
      request.method === 'OPTIONS' ||
      request.headers.origin !== undefined ||
      this.guard.foreignOrigin(request) !== undefined
    );
  }

  /** True if this has answered a preflight. */
  async admit(exchange: S3Exchange): Promise<boolean> {
    const { request, response, rest, bucket } = exchange;
    if (bucket === undefined) {
      return this.guard.admitOrigin(request, response);
    }
    if (rest.method === 'OPTIONS') {
      await this.answerPreflight(exchange, bucket);
      return true;
    }
    const foreign = this.guard.foreignOrigin(request);
    const Origin = request.headers.origin ?? foreign ?? '';
    const { rule } = await this.match(exchange, { Bucket: bucket, Origin, Method: rest.method, Headers: [] });
    if (foreign !== undefined && !(rule && (await this.mayReadCopySource(exchange, Origin)))) {
      throw errors.foreignOriginRefused(foreign);
    }
    // A request that is no preflight may still name a method and headers, and then they must be allowed too.
    const { 'access-control-request-method': Method = rest.method } = request.headers;
    if (rule && matchesCorsRule(rule, { Origin, Method, Headers: askedHeaders(request) })) {
      allow(response, rule, Origin);
    }
    return false;
  }

  private async answerPreflight(exchange: S3Exchange, Bucket: string): Promise<void> {
    const { request, response, requestId } = exchange;
    const { origin: Origin, 'access-control-request-method': Method = 'OPTIONS' } = request.headers;
    if (Origin === undefined) {
      throw errors.badPreflight('Insufficient information. Origin request header needed.');
    }
    if (!METHODS.includes(Method)) {
      throw errors.badPreflight(`Invalid Access-Control-Request-Method: ${Method}`);
    }
    const Headers = askedHeaders(request);
    const { rule, missing = 'rule' } = await this.match(exchange, { Bucket, Origin, Method, Headers });
    if (!rule) {
      throw errors.preflightRefused(missing, Method, /^\/[^/]+\/./.test(exchange.rest.path));
    }
    allow(response, rule, Origin);
    const headers = Headers.length > 0 ? { 'Access-Control-Allow-Headers': Headers.join(', ') } : {};
    await sendRest(response, { status: 200, headers, body: '' }, requestId);
  }

  /** Otherwise a page that one bucket allows could copy the objects of any other into it. */
  private async mayReadCopySource(exchange: S3Exchange, Origin: string): Promise<boolean> {
    const source = exchange.rest.headers['x-amz-copy-source']?.toString();
    if (source === undefined) {
      return true;
    }
    const { Bucket } = parseCopySource(source);
    return (await this.match(exchange, { Bucket, Origin, Method: 'GET', Headers: [] })).rule !== undefined;
  }

  private async match(exchange: S3Exchange, question: CorsQuestion): Promise<CorsAnswer> {
    const context = await this.contexts.create(exchange);
    const call = { ...context, requestId: randomUUID(), parentId: exchange.requestId };
    return (await this.dispatcher.dispatch('s3', MATCH_CORS_RULE, question, call)) as CorsAnswer;
  }
}

function allow(response: ServerResponse, rule: CorsRule, origin: string): void {
  const isForAll = rule.AllowedOrigins.includes('*');
  const headers = {
    'Access-Control-Allow-Origin': isForAll ? '*' : origin,
    'Access-Control-Allow-Methods': rule.AllowedMethods.join(', '),
    'Access-Control-Allow-Credentials': isForAll ? undefined : 'true',
    'Access-Control-Expose-Headers': rule.ExposeHeaders?.join(', '),
    'Access-Control-Max-Age': rule.MaxAgeSeconds,
    Vary: VARY,
  };
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined) {
      response.setHeader(name, value);
    }
  }
}
