import type { ResponseCodec } from '../codec.js';
import type { WireResponse } from '../http-message.js';
import { writeJson } from '../json/json-writer.js';
import type { Structure, StructureShape } from '../model/shapes.js';
import { bindingsOf } from '../rest/bindings.js';
import { formatScalar } from '../scalars.js';

const NOT_IN_A_HEADER = /[^\t\x20-\x7e\x80-\xff]/gu;

function headersOf(shape: StructureShape | undefined, output: Structure, requestId: string): WireResponse['headers'] {
  const headers: WireResponse['headers'] = { 'content-type': 'application/json', 'x-amzn-RequestId': requestId };
  for (const [name, member] of shape ? bindingsOf(shape).headers : []) {
    const value = output[member.name];
    if (value !== undefined) {
      headers[name] = formatScalar(member, value, 'http-date').replace(NOT_IN_A_HEADER, ' ');
    }
  }
  return headers;
}

function documentOf(shape: StructureShape, output: Structure): string {
  return writeJson(shape, Object.fromEntries(bindingsOf(shape).document.map(({ name }) => [name, output[name]])));
}

function bodyOf(shape: StructureShape, output: Structure): WireResponse['body'] {
  const { payload } = bindingsOf(shape);
  if (!payload) {
    return documentOf(shape, output);
  }
  const value = output[payload.name];
  const isRaw = value === undefined || payload.shape.type === 'blob' || payload.shape.type === 'string';
  return isRaw ? ((value ?? '') as WireResponse['body']) : writeJson(payload.shape, value);
}

export const restJsonCodec: ResponseCodec = {
  encodeResult(_model, { output: shape, http }, result, requestId) {
    const output = (result ?? {}) as Structure;
    const chosen = output[shape.members.find(({ status }) => status)?.name ?? ''];
    const status = typeof chosen === 'number' ? chosen : (http?.status ?? 200);
    return { status, headers: headersOf(shape, output, requestId), body: status === 204 ? '' : bodyOf(shape, output) };
  },

  encodeError(model, error, requestId) {
    const { code, message, details } = error;
    const shape = model?.errors.get(code)?.shape;
    const fields = details.fields ?? {};
    const members = shape ? (JSON.parse(documentOf(shape, fields)) as object) : fields;
    const modelled = shape?.membersByName.get('Message') ?? shape?.membersByName.get('message');
    return {
      status: model?.statusOf(error) ?? details.status ?? 400,
      headers: { ...headersOf(shape, fields, requestId), 'x-amzn-ErrorType': code, ...details.headers },
      body: JSON.stringify({
        [details.messageMember ?? modelled?.jsonName ?? modelled?.name ?? 'message']: message,
        ...members,
      }),
    };
  },
};
