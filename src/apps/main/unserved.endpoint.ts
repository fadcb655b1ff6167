import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AuditLog } from '../../audit/index.js';
import type { ServiceError } from '../../conventions/index.js';
import type { Credential } from '../../protocols/credential.js';
import { readBody, send, splitUrl, type WireResponse } from '../../protocols/http-message.js';
import { jsonCodec } from '../../protocols/json/json.codec.js';
import { queryCodec } from '../../protocols/query/query.codec.js';
import { restJsonCodec } from '../../protocols/rest-json/rest-json.codec.js';
import { writePlainDocument } from '../../protocols/xml/plain-document.js';
import { unknownService } from '../../runtime/action.errors.js';
import { toServiceError } from '../../runtime/index.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { CallContextFactory } from '../http/call-context.factory.js';

/** Besides S3's, these are all of AWS's REST-XML services. A request does not show the difference from REST-JSON. */
const REST_XML_SERVICES = ['route53', 'cloudfront'];
const MAX_FORM_BYTES = 1024 * 1024;
const CBOR_OPERATION = /\/operation\/(\w+)$/;

const isForm = ({ headers }: IncomingMessage): boolean =>
  headers['content-type']?.startsWith('application/x-www-form-urlencoded') ?? false;

async function actionOf(request: IncomingMessage): Promise<string> {
  const { path, query } = splitUrl(request.url);
  const form = isForm(request) ? await readBody(request, MAX_FORM_BYTES).catch(() => '') : '';
  const named = request.headers['x-amz-target']?.toString().split('.').at(-1) ?? CBOR_OPERATION.exec(path)?.[1];
  return named ?? new URLSearchParams(`${query}&${form.toString()}`).get('Action') ?? `${request.method ?? ''} ${path}`;
}

/** A map of short texts, which is all of CBOR that a refusal needs. */
function cborOf(members: Record<string, string>): Buffer {
  const texts = Object.entries(members)
    .flat()
    .map((text) => Buffer.from(text).subarray(0, 255));
  return Buffer.concat([
    Buffer.of(0xa0 + texts.length / 2),
    ...texts.flatMap((text) => [Buffer.of(0x78, text.length), text]),
  ]);
}

function refusalOf(request: IncomingMessage, service: string, error: ServiceError, requestId: string): WireResponse {
  const {
    code: Code,
    message: Message,
    details: { status = 400 },
  } = error;
  const answer = (type: string, body: WireResponse['body'], more = {}): WireResponse => ({
    status,
    headers: { 'content-type': type, 'x-amzn-RequestId': requestId, ...more },
    body,
  });
  if (request.headers['smithy-protocol'] === 'rpc-v2-cbor') {
    return answer('application/cbor', cborOf({ __type: Code, message: Message }), { 'smithy-protocol': 'rpc-v2-cbor' });
  }
  if (request.headers['x-amz-target'] !== undefined) {
    return jsonCodec.encodeError(undefined, error, requestId);
  }
  if (service === 'ec2') {
    return answer(
      'text/xml',
      writePlainDocument('Response', { Errors: { Error: { Code, Message } }, RequestID: requestId }),
    );
  }
  const isXml = REST_XML_SERVICES.includes(service) || isForm(request) || request.url?.includes('Action=');
  return (isXml ? queryCodec : restJsonCodec).encodeError(undefined, error, requestId);
}

/** Refuses a call of a service that is not served, in a form that the service's clients can read, and logs it. */
@Injectable()
export class UnservedEndpoint {
  constructor(
    private readonly guard: BrowserGuard,
    private readonly contexts: CallContextFactory,
    private readonly audit: AuditLog,
  ) {}

  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    credential: Credential | undefined,
    service: string,
  ): Promise<void> {
    const requestId = randomUUID();
    try {
      this.guard.checkHost(request);
      if (this.guard.admitOrigin(request, response)) {
        return;
      }
      const target = request.headers['x-amz-target'];
      const refusal = unknownService(target === undefined ? service : `${service} (${String(target)})`);
      this.audit.recordUnserved(
        await this.contexts.create({ request, response, requestId }, credential),
        service,
        await actionOf(request),
        refusal,
      );
      throw refusal;
    } catch (error) {
      send(response, refusalOf(request, service, toServiceError(error), requestId));
    }
  }
}
