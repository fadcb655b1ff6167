import type { IncomingMessage } from 'node:http';
import type { Credential } from '../../protocols/credential.js';
import { splitUrl } from '../../protocols/http-message.js';
import { loadModel, SERVICE_DESCRIPTIONS, type ServiceDescription } from '../../protocols/model/service-model.js';

const QUERY_SERVICES = SERVICE_DESCRIPTIONS.filter(({ speaksQuery }) => speaksQuery);
const JSON_SERVICES = new Map(
  SERVICE_DESCRIPTIONS.filter(({ jsonVersion }) => jsonVersion).map((service) => [service.target, service]),
);

/** The root, or a queue's URL. */
const QUERY_PATH = /^\/(\d{12}\/[^/]+\/?)?$/;
const ACTION_PARAMETER = /(^|&)Action=/;

/** As in `sqs.eu-west-1.amazonaws.com` and `iam.amazonaws.com`, which clients send to a proxy. */
const AWS_HOST = /(?:^|\.)([a-z][a-z\d-]*)\.(?:[a-z]{2}(?:-[a-z]+)+-\d\.)?amazonaws\.com(?:\.cn)?(?::\d+)?$/;
const S3_HOST = /(^|\.)s3[.-]/;

export type Route =
  { to: 's3' | 'rpc' } | { to: 'rest-json'; services: ServiceDescription[] } | { to: 'nobody'; name: string };

const [TO_S3, TO_RPC] = [{ to: 's3' }, { to: 'rpc' }] as const;

/** By the target, else the signing name, else the host. What names no service at all is S3's, whose URLs need none. */
export function routeOf(request: IncomingMessage, credential: Credential | undefined, namesBucket: boolean): Route {
  const { 'x-amz-target': target, host = '' } = request.headers;
  if (target !== undefined) {
    const prefix = String(target).replace(/\.[^.]*$/, '');
    return jsonServiceOf(prefix) || credential?.signingName === undefined
      ? TO_RPC
      : { to: 'nobody', name: credential.signingName };
  }
  const name = credential?.signingName ?? (S3_HOST.test(host) ? undefined : AWS_HOST.exec(host)?.[1]);
  if (name === undefined) {
    return looksLikeQuery(request, namesBucket) ? TO_RPC : TO_S3;
  }
  if (name === 's3') {
    return TO_S3;
  }
  const services = SERVICE_DESCRIPTIONS.filter(({ signingName }) => signingName === name);
  if (services.length === 0) {
    // An unsigned request may come by one of a service's older names, such as `queue.amazonaws.com`.
    return !credential && name === 'queue' ? TO_RPC : { to: 'nobody', name };
  }
  return services.some(({ speaksRestJson }) => speaksRestJson) ? { to: 'rest-json', services } : TO_RPC;
}

function looksLikeQuery(request: IncomingMessage, namesBucket: boolean): boolean {
  const { headers, method } = request;
  const { path, query } = splitUrl(request.url);
  const isForm = method === 'POST' && headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  const isPreflight = method === 'OPTIONS' && ((path === '/' && !namesBucket) || preflightNamesTarget(request));
  return QUERY_PATH.test(path) && (isForm === true || isPreflight || ACTION_PARAMETER.test(query));
}

function preflightNamesTarget({ headers }: IncomingMessage): boolean {
  return headers['access-control-request-headers']?.includes('x-amz-target') ?? false;
}

export function jsonServiceOf(targetPrefix: string): ServiceDescription | undefined {
  return JSON_SERVICES.get(targetPrefix);
}

export function queryServiceSigningAs(signingName: string): ServiceDescription | undefined {
  return QUERY_SERVICES.find((service) => service.signingName === signingName);
}

/** For an unsigned request, such as a subscription's confirmation link. */
export async function queryServiceOf(action: string, version?: string): Promise<ServiceDescription | undefined> {
  if (version !== undefined) {
    return QUERY_SERVICES.find((service) => service.version === version);
  }
  const models = await Promise.all(QUERY_SERVICES.map(({ id }) => loadModel(id)));
  return models.find(({ operations }) => operations.has(action))?.service;
}
