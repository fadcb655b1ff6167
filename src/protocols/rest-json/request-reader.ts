import { readJsonBody } from '../json/json-reader.js';
import { dictionary, type Member, type Structure, type StructureShape } from '../model/shapes.js';
import { serializationFailed } from '../protocol.errors.js';
import { bindingsOf } from '../rest/bindings.js';
import type { RestRequest } from '../rest/rest-request.js';
import type { RouteMatch } from '../rest/router.js';
import { parseScalar } from '../scalars.js';

function scalarOf(member: Member, text: string): unknown {
  const value = parseScalar(member, text);
  if (value === undefined) {
    throw serializationFailed(`The value of ${member.name} is not a valid ${member.shape.type}.`);
  }
  return value;
}

function valueOf(member: Member, texts: string[]): unknown {
  const { shape } = member;
  return shape.type === 'list' ? texts.map((text) => scalarOf(shape.item, text)) : scalarOf(member, texts[0] ?? '');
}

/** Undefined for a member that the request's head does not hold. */
function fromHead(member: Member, labels: Structure, { query, headers }: RestRequest): unknown {
  const { name, shape, header, prefixHeaders } = member;
  if (member.label) {
    return scalarOf(member, String(labels[name]));
  }
  if (member.wholeQuery && shape.type === 'map') {
    return dictionary([...query].map(([key, texts]) => [key, valueOf(shape.value, texts)]));
  }
  if (prefixHeaders !== undefined) {
    const prefixed = Object.entries(headers).filter(([key]) => key.startsWith(prefixHeaders.toLowerCase()));
    return dictionary(prefixed.map(([key, text]) => [key.slice(prefixHeaders.length), String(text)]));
  }
  const text = header === undefined ? undefined : headers[header.toLowerCase()]?.toString();
  const headerTexts =
    shape.type === 'list' ? text?.split(',').map((item) => item.trim()) : text === undefined ? undefined : [text];
  const texts = member.query === undefined ? headerTexts : query.get(member.query);
  return texts && valueOf(member, texts);
}

function fromBody(input: StructureShape, body: Buffer): Structure {
  const { payload, document } = bindingsOf(input);
  if (!payload) {
    // A body must not stand in for a member that belongs in the path, the query or a header.
    const read = document.length === 0 ? {} : readJsonBody(input, body);
    return Object.fromEntries(document.filter(({ name }) => name in read).map(({ name }) => [name, read[name]]));
  }
  const { name, shape } = payload;
  if (body.length === 0) {
    return {};
  }
  if (shape.type === 'structure') {
    return { [name]: readJsonBody(shape, body) };
  }
  return { [name]: shape.type === 'blob' ? body : body.toString() };
}

export function readRestJson(
  { operation: { input }, labels }: RouteMatch,
  request: RestRequest,
  body: Buffer,
): Structure {
  const head = input.members.map((member) => [member.name, fromHead(member, labels, request)] as const);
  return { ...fromBody(input, body), ...Object.fromEntries(head.filter(([, value]) => value !== undefined)) };
}
