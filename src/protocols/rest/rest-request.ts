import type { IncomingHttpHeaders } from 'node:http';
import { parseFormFields } from '../form-fields.js';
import { invalidUri } from '../rest-xml/rest-xml.errors.js';

export type Query = Map<string, string[]>;

export interface RestRequest {
  method: string;
  /** Still percent-encoded, and never normalised. */
  path: string;
  query: Query;
  headers: IncomingHttpHeaders;
}

export function parseQuery(text: string): Query {
  const query: Query = new Map();
  if (text === '') {
    return query;
  }
  try {
    for (const [name, value] of parseFormFields(text)) {
      const values = query.get(name) ?? [];
      values.push(value);
      query.set(name, values);
    }
  } catch {
    throw invalidUri();
  }
  return query;
}

export function decodePath(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    throw invalidUri();
  }
}

/** Percent-encodes all but RFC 3986's unreserved characters and slashes. */
export function encodePath(text: string): string {
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, escape)
    .replaceAll('%2F', '/');
}
