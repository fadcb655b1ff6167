import { invalidArgument } from '../rest-xml/rest-xml.errors.js';
import { malformedPost, postFieldsTooLong } from './body.errors.js';
import { ByteReader } from './byte-reader.js';

export interface PostForm {
  /** By lower-case name. */
  fields: Map<string, string>;
  filename: string | undefined;
  file: AsyncIterable<Buffer>;
}

const MAX_BYTES_BEFORE_FILE = 20 * 1024;
const BOUNDARY = /;\s*boundary="?([^";]{1,200})/i;
const FIELD_NAME = /;\s*name=(?:"([^"]*)"|([^;\s]+))/i;
const FILE_NAME = /;\s*filename=(?:"([^"]*)"|([^;\s]+))/i;

function parameterOf(headers: string, pattern: RegExp): string | undefined {
  const [, quoted, bare] = pattern.exec(headers) ?? [];
  return quoted ?? bare;
}

/**
 * Reads multipart/form-data up to the part named `file`, which it leaves to be streamed. S3 tells the file by that
 * name alone; form libraries go by the presence of a file name, and would buffer a file without one as text.
 */
export async function readPostForm(source: AsyncIterable<Buffer>, contentType: string): Promise<PostForm> {
  const boundary = BOUNDARY.exec(contentType)?.[1];
  if (boundary === undefined) {
    throw malformedPost();
  }
  const delimiter = `\r\n--${boundary}`;
  // The first delimiter needs no line break before it.
  const reader = new ByteReader(source, malformedPost, Buffer.from('\r\n'));
  let budget = MAX_BYTES_BEFORE_FILE;
  const textUntil = async (end: string): Promise<string> => {
    const text = await reader.textUntil(end, budget);
    if (text === undefined) {
      throw postFieldsTooLong(MAX_BYTES_BEFORE_FILE);
    }
    budget -= Buffer.byteLength(text) + end.length;
    return text;
  };

  const fields = new Map<string, string>();
  await textUntil(delimiter);
  while ((await textUntil('\r\n')) !== '--') {
    const headers = await textUntil('\r\n\r\n');
    const name = parameterOf(headers, FIELD_NAME)?.toLowerCase();
    if (name === undefined) {
      throw malformedPost();
    }
    if (name === 'file') {
      return { fields, filename: parameterOf(headers, FILE_NAME), file: reader.until(delimiter) };
    }
    const value = await textUntil(delimiter);
    fields.set(name, fields.has(name) ? `${fields.get(name) ?? ''},${value}` : value);
  }
  throw invalidArgument('POST requires exactly one file upload per request.', 'file', 0);
}
