import type { IncomingMessage } from 'node:http';
import { ConsulAction } from '../../consul/consul.actions.js';
import { badRequest, bodyTooLarge } from '../../consul/consul.errors.js';
import { MAX_BODY_BYTES } from '../../consul/consul.limits.js';
import { Indexed, LEADER_HEADERS, queryHeaders } from '../../consul/indexes/indexed.js';
import type { EntryDescription } from '../../consul/kv/entry.entity.js';
import type { ServiceError } from '../../conventions/index.js';
import { parseFormFields } from '../../protocols/form-fields.js';
import { readBody, splitUrl, type WireResponse } from '../../protocols/http-message.js';
import { writeJson } from './go-json.js';
import { routeOf, type Call } from './routes.js';

export interface DecodedCall extends Call {
  raw: boolean;
  pretty: boolean;
}

const NO_BODY = Buffer.alloc(0);
const JSON_HEADERS = { 'Content-Type': 'application/json' };
/** Users' bytes must not run as a page in a browser. */
const TEXT_HEADERS = {
  'Content-Type': 'text/plain; charset=utf-8',
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy': 'sandbox',
};

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw badRequest('The path is not percent-encoded UTF-8');
  }
}

export async function decodeCall(request: IncomingMessage): Promise<DecodedCall> {
  const { method = 'GET', headers } = request;
  const url = splitUrl(request.url);
  const { decode, rest } = routeOf(method, decodePath(url.path));
  // Of a repeated parameter, Go reads the first.
  const query = new Map(parseFormFields(url.query).reverse());
  const tooLarge = (): ServiceError => bodyTooLarge(Number(headers['content-length']));
  const body = method === 'PUT' ? await readBody(request, MAX_BODY_BYTES, tooLarge) : NO_BODY;

  const { action, input } = decode({ rest, query, body });
  return {
    action,
    input: { ...input, Datacenter: query.get('dc'), Namespace: query.get('ns') || headers['x-consul-namespace'] },
    raw: action === ConsulAction.GetKey && query.has('raw'),
    pretty: query.has('pretty'),
  };
}

export function encodeResult(output: unknown, { raw, pretty }: DecodedCall): WireResponse {
  if (!(output instanceof Indexed)) {
    return { status: 200, headers: { ...JSON_HEADERS, ...LEADER_HEADERS }, body: writeJson(output, pretty) };
  }
  const headers = queryHeaders(output.Index);
  if (raw) {
    const [{ Value }] = output.Result as [EntryDescription];
    return { status: 200, headers: { ...TEXT_HEADERS, ...headers }, body: Buffer.from(Value ?? NO_BODY) };
  }
  return { status: 200, headers: { ...JSON_HEADERS, ...headers }, body: writeJson(output.Result, pretty) };
}

export function encodeError({ message, details: { status = 400, fields, headers } }: ServiceError): WireResponse {
  if (fields) {
    return { status, headers: { ...JSON_HEADERS, ...headers }, body: writeJson(fields) };
  }
  return { status, headers: { ...TEXT_HEADERS, ...headers }, body: message };
}
