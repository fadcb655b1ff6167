import { crc32 } from 'node:zlib';
import type { ResponseCodec } from '../codec.js';
import type { WireResponse } from '../http-message.js';
import type { ServiceModel } from '../model/service-model.js';
import type { ServiceError } from '../service-error.js';
import { writeJson } from './json-writer.js';

/** Errors that AWS's service framework raises before the service sees the request. */
const FRAMEWORK_NAMESPACES = new Map([
  ['ValidationException', 'com.amazon.coral.validate'],
  ['SerializationException', 'com.amazon.coral.service'],
  ['UnknownOperationException', 'com.amazon.coral.service'],
]);

function respond(model: ServiceModel | undefined, status: number, body: string, requestId: string): WireResponse {
  const headers: WireResponse['headers'] = {
    'content-type': `application/x-amz-json-${model?.service.jsonVersion ?? '1.1'}`,
    'x-amzn-RequestId': requestId,
  };
  if (model?.service.sendsChecksum) {
    headers['x-amz-crc32'] = crc32(body);
  }
  return { status, headers, body };
}

function errorType(model: ServiceModel | undefined, error: ServiceError): string {
  const code = error.details.jsonCode ?? error.code;
  const namespace = model?.service.errorNamespace;
  return namespace === undefined ? code : `${FRAMEWORK_NAMESPACES.get(code) ?? namespace}#${code}`;
}

function errorBody(model: ServiceModel | undefined, error: ServiceError): string {
  const shape = model?.errors.get(error.code)?.shape;
  const { fields } = error.details;
  const messageName = error.details.messageMember ?? (shape?.membersByName.has('Message') ? 'Message' : 'message');
  const members = shape && fields ? (JSON.parse(writeJson(shape, fields)) as object) : fields;
  return JSON.stringify({ __type: errorType(model, error), [messageName]: error.message || undefined, ...members });
}

export const jsonCodec: ResponseCodec = {
  encodeResult(model, operation, output, requestId) {
    return respond(model, 200, writeJson(operation.output, output ?? {}), requestId);
  },

  encodeError(model, error, requestId) {
    const status = model?.statusOf(error) ?? error.details.status ?? 400;
    const response = respond(model, status, errorBody(model, error), requestId);
    if (model?.service.speaksQuery) {
      response.headers['x-amzn-query-error'] = `${model.queryCodeOf(error)};${status < 500 ? 'Sender' : 'Receiver'}`;
    }
    Object.assign(response.headers, error.details.headers);
    return response;
  },
};
