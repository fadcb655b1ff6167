// RFC 2047, which is how S3 takes and returns metadata that a header cannot hold.

const ENCODED_WORD = /=\?([\w-]+)\?([BQ])\?([^?\s]*)\?=(\s+(?==\?))?/gi;
const NOT_ASCII = /[^\t\x20-\x7e]/g;

function bytesOf(encoding: string, text: string): Buffer {
  if (encoding.toUpperCase() === 'B') {
    // S3 reads a character that base64 lacks as all ones.
    return Buffer.from(text.replace(/={1,2}$/, '').replace(/[^A-Za-z\d+]/g, '/'), 'base64');
  }

  const unescape = (_escape: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, unescape), 'latin1');
}

/** A word in a character set that is not known stays as it is. */
export function decodeWords(value: string): string {
  return value.replace(ENCODED_WORD, (word, charset: string, encoding: string, text: string) => {
    try {
      return new TextDecoder(charset, { ignoreBOM: true }).decode(bytesOf(encoding, text));
    } catch {
      return word;
    }
  });
}

/** Text that is mostly ASCII stays readable, in the Q encoding; any other goes in base64. */
export function encodeWords(value: string): string {
  const foreign = value.match(NOT_ASCII)?.length ?? 0;
  if (foreign === 0) {
    return value;
  }

  const bytes = Buffer.from(value);
  if (2 * foreign >= value.length) {
    return `=?UTF-8?B?${bytes.toString('base64')}?=`;
  }

  const escape = (byte: string): string => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `=?UTF-8?Q?${bytes
    .toString('latin1')
    .replace(/[^\x20-\x7e]|[=_?]/g, escape)
    .replaceAll(' ', '_')}?=`;
}
