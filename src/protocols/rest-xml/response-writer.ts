import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { endSoon } from '../http-message.js';
import type { Operation, ServiceModel } from '../model/service-model.js';
import type { Member, Structure, StructureShape } from '../model/shapes.js';
import { bindingsOf } from '../rest/bindings.js';
import { formatScalar } from '../scalars.js';
import type { ServiceError } from '../service-error.js';
import { textsOf, writePlainDocument } from '../xml/plain-document.js';
import { escapeXml, writeMembers, XML_DECLARATION } from '../xml/xml-writer.js';
import { encodeWords } from './encoded-words.js';

export interface RestResponse {
  status: number;
  headers: OutgoingHttpHeaders;
  body: string | Uint8Array | Readable;
}

export const NOT_LATIN_1 = /[^\t\x20-\x7e\x80-\xff]/;
const WITHOUT_BODY = [204, 304];

const EVERY_NOT_LATIN_1 = new RegExp(NOT_LATIN_1, 'gu');

/** S3's second id of a request. It differs from the first, as clients that mask ids by value rely on. */
const hostIdOf = (requestId: string): string => Buffer.from(requestId, 'latin1').toString('base64');

function writeHeaders(shape: StructureShape, output: Structure): OutgoingHttpHeaders {
  const headers: OutgoingHttpHeaders = {};
  for (const name in output) {
    const value = output[name];
    const member = value === undefined ? undefined : shape.membersByName.get(name);
    if (member?.header) {
      headers[member.header] =
        typeof value === 'string' ? value.replace(EVERY_NOT_LATIN_1, ' ') : formatScalar(member, value, 'http-date');
    }
    if (member?.prefixHeaders) {
      for (const [key, text] of Object.entries(value as Record<string, string>)) {
        headers[member.prefixHeaders + key] = encodeWords(text);
      }
    }
  }
  return headers;
}

function writeDocument(model: ServiceModel, root: string, members: Member[], structure: Structure): string {
  // GetBucketLocation's root element is its one member.
  const isUnwrapped = members.length === 1 && members[0]?.name === root;
  const content = isUnwrapped
    ? escapeXml((structure[root] as string | undefined) ?? '')
    : writeMembers(members, structure);
  return `${XML_DECLARATION}<${root} xmlns="${model.service.xmlNamespace ?? ''}">${content}</${root}>`;
}

export function writeResult(model: ServiceModel, { output: shape, http }: Operation, output: Structure): RestResponse {
  const { payload, document } = bindingsOf(shape);
  const headers = writeHeaders(shape, output);
  const status = http?.status ?? 200;
  if (payload && payload.shape.type !== 'structure') {
    return { status, headers, body: (output[payload.name] ?? '') as RestResponse['body'] };
  }
  const isEmpty = !payload && document.length === 0;
  if (isEmpty && http?.method !== 'HEAD') {
    return { status, headers, body: '' };
  }
  headers['Content-Type'] ??= 'application/xml';
  if (isEmpty) {
    return { status, headers, body: '' };
  }
  if (payload?.shape.type === 'structure') {
    const { xmlName, name, members } = payload.shape;
    return {
      status,
      headers,
      body: writeDocument(model, payload.xmlName ?? xmlName ?? name, members, output[payload.name] as Structure),
    };
  }
  return { status, headers, body: writeDocument(model, shape.xmlName ?? shape.name, document, output) };
}

/** The code, message and further fields of an error, as names and texts. */
export function errorFields({ code, message, details }: ServiceError, requestId: string): Record<string, string> {
  const Code = code === 'InternalFailure' ? 'InternalError' : code;
  return textsOf({ Code, Message: message, ...details.fields, RequestId: requestId, HostId: hostIdOf(requestId) });
}

/** S3's `Error` element is the root; S3 Control wraps it, as other REST-XML services do. */
export function writeError(model: ServiceModel, error: ServiceError, requestId: string): RestResponse {
  const fields = errorFields(error, requestId);
  const status = model.statusOf(error);
  if (WITHOUT_BODY.includes(status)) {
    return { status, headers: { ...error.details.headers }, body: '' };
  }
  return {
    status,
    headers: { 'Content-Type': 'application/xml', ...error.details.headers },
    body: model.service.hasBareErrors
      ? writePlainDocument('Error', fields)
      : writePlainDocument('ErrorResponse', { Error: fields, RequestId: requestId }),
  };
}

/** Resolves once a streamed body has been sent, or its reader has left. */
export async function sendRest(
  response: ServerResponse,
  { status, headers, body }: RestResponse,
  requestId: string,
): Promise<void> {
  headers['x-amz-request-id'] = requestId;
  headers['x-amz-id-2'] = hostIdOf(requestId);
  headers.Server = 'AmazonS3';
  if (response.shouldKeepAlive && response.req.httpVersionMinor > 0) {
    // HTTP/1.1 keeps a connection open unasked, and S3 does not mention it.
    response.removeHeader('Connection');
  }
  // It goes last: Node refuses a Content-Disposition beyond ASCII that follows it.
  const length = headers['Content-Length'];
  delete headers['Content-Length'];
  if (length !== undefined) {
    headers['Content-Length'] = length;
  }

  if (!(body instanceof Readable)) {
    // S3 sends its errors in chunks.
    if (status < 400 && !WITHOUT_BODY.includes(status)) {
      headers['Content-Length'] ??= Buffer.byteLength(body);
    }
    endSoon(response.writeHead(status, headers), body);
    return;
  }
  try {
    await pipeline(body, response.writeHead(status, headers));
  } catch (error) {
    body.destroy();
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') {
      throw error;
    }
  }
}
