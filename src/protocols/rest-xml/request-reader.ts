import type { IncomingHttpHeaders } from 'node:http';
import { hasTooManyEntries } from '../model/entry-limit.js';
import { dictionary, type Member, type Structure, type StructureShape } from '../model/shapes.js';
import { bindingsOf } from '../rest/bindings.js';
import type { RestRequest } from '../rest/rest-request.js';
import type { RouteMatch } from '../rest/router.js';
import { parseScalar, parseTimestamp } from '../scalars.js';
import { parseXml, readMembers } from '../xml/xml-reader.js';
import { decodeWords } from './encoded-words.js';
import { invalidArgument, malformedXml, missingRequestBody } from './rest-xml.errors.js';

const NUMERIC = /^[+-]?[\d.]*$/;

function readText(member: Member, name: string, text: string): unknown {
  if (member.shape.type === 'timestamp') {
    // HTTP ignores a condition whose date is invalid, and S3 stores any Expires: the action decides.
    return (NUMERIC.test(text) ? undefined : parseTimestamp(text)) ?? text;
  }
  const value = parseScalar(member, text);
  if (value === undefined) {
    const expected = member.shape.type === 'number' ? 'an integer or within integer range' : `a ${member.shape.type}`;
    throw invalidArgument(`Provided ${name} not ${expected}`, name, text);
  }
  return value;
}

/** Adds to `input` the members that travel in headers. */
export function readHeaders(shape: StructureShape, headers: IncomingHttpHeaders, input: Structure): Structure {
  const { headers: members, prefixed } = bindingsOf(shape);
  for (const name in headers) {
    const member = members.get(name);
    if (member) {
      const text = String(headers[name]);
      input[member.name] =
        member.shape.type === 'list' ? text.split(',').map((item) => item.trim()) : readText(member, name, text);
      continue;
    }
    if (prefixed?.prefixHeaders && name.startsWith(prefixed.prefixHeaders)) {
      const map = (input[prefixed.name] ??= dictionary()) as Structure;
      map[name.slice(prefixed.prefixHeaders.length)] = String(headers[name]);
    }
  }
  return input;
}

/** The input but for its body. */
export function readRequestHead({ operation, labels }: RouteMatch, { query, headers }: RestRequest): Structure {
  const input = readHeaders(operation.input, headers, labels);
  const { query: members, prefixed } = bindingsOf(operation.input);
  const metadata = (prefixed && input[prefixed.name]) as Record<string, string> | undefined;
  for (const name in metadata) {
    metadata[name] = decodeWords(metadata[name] ?? '');
  }
  for (const [name, values] of query) {
    const member = members.get(name);
    // S3 takes an empty number for none.
    if (member && !(member.shape.type === 'number' && values[0] === '')) {
      input[member.name] = member.shape.type === 'list' ? values : readText(member, name, values[0] ?? '');
    }
  }
  return input;
}

/** The members that a body of XML or text holds. */
export function readDocument(shape: StructureShape, body: Buffer): Structure {
  const members = readBodyMembers(shape, body);
  if (hasTooManyEntries(shape, members, body.length)) {
    throw malformedXml();
  }
  return members;
}

function readBodyMembers(shape: StructureShape, body: Buffer): Structure {
  const { payload, document } = bindingsOf(shape);
  if (body.length === 0) {
    if (payload?.required) {
      throw missingRequestBody();
    }
    return {};
  }
  if (!payload) {
    return readMembers(document, parseXml(body));
  }
  const { name, shape: content } = payload;
  return { [name]: content.type === 'structure' ? readMembers(content.members, parseXml(body)) : body.toString() };
}
