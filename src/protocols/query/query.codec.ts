import type { ResponseCodec } from '../codec.js';
import type { WireResponse } from '../http-message.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Structure } from '../model/shapes.js';
import { textsOf, writePlainDocument } from '../xml/plain-document.js';
import { textElement, writeMembers, XML_DECLARATION } from '../xml/xml-writer.js';

function document(model: ServiceModel | undefined, root: string, content: string): string {
  const namespace = model?.service.xmlNamespace;
  return `${XML_DECLARATION}<${root}${namespace ? ` xmlns="${namespace}"` : ''}>${content}</${root}>`;
}

function respond(status: number, body: string, requestId: string): WireResponse {
  return { status, headers: { 'content-type': 'text/xml', 'x-amzn-RequestId': requestId }, body };
}

export const queryCodec: ResponseCodec = {
  encodeResult(model, { name, output: shape }, output, requestId) {
    const members = writeMembers(shape.members, (output ?? {}) as Structure);
    const element = members === '' ? `<${name}Result/>` : `<${name}Result>${members}</${name}Result>`;
    const result = shape.name === 'unit' ? '' : element;
    const metadata = `<ResponseMetadata>${textElement('RequestId', requestId)}</ResponseMetadata>`;
    return respond(200, document(model, `${name}Response`, result + metadata), requestId);
  },

  encodeError(model, error, requestId) {
    const status = model?.statusOf(error) ?? error.details.status ?? 400;
    if (error.code === 'UnknownOperationException') {
      return respond(status, '<UnknownOperationException/>\n', requestId);
    }

    const details = {
      Type: status < 500 ? 'Sender' : 'Receiver',
      Code: model?.queryCodeOf(error) ?? error.code,
      Message: error.details.queryMessage ?? error.message,
      ...textsOf(error.details.fields),
      ...(model?.service.jsonVersion !== undefined && { Detail: '' }),
    };
    const body = writePlainDocument(
      'ErrorResponse',
      { Error: details, RequestId: requestId },
      model?.service.xmlNamespace,
    );
    const response = respond(status, body, requestId);
    Object.assign(response.headers, error.details.headers);
    return response;
  },
};
