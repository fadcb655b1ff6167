import type { IncomingHttpHeaders } from 'node:http';
import { SECOND } from '../../platform/index.js';
import { isCredentialScope } from '../../protocols/credential.js';
import { accessDenied } from '../../protocols/rest-xml/rest-xml.errors.js';
import type { Query } from '../../protocols/rest/rest-request.js';
import { MAX_SKEW_MS, parseBasicDate } from '../../protocols/signatures/signature.js';
import * as errors from './request.errors.js';

const WEEK_SECONDS = 604_800;
const VERSION_4_PARAMETERS = ['Algorithm', 'Credential', 'Signature', 'Date', 'SignedHeaders', 'Expires'].map(
  (name) => `X-Amz-${name}`,
);
/** An SDK presigns before it has the body, so the checksum in its URL is that of an empty one. */
const HOISTED_HEADER =
  /^(if-(none-)?match|x-amz-(?!(sdk-checksum-algorithm|checksum-(crc|sha|md5|xxhash)\w*)$)[\w!#$%&'*+.^`|~-]+)$/;

function assertNotPast(expiresAt: number, lifetime?: string): void {
  if (Date.now() > expiresAt) {
    throw accessDenied('Request has expired', {
      'X-Amz-Expires': lifetime,
      Expires: new Date(expiresAt).toISOString(),
      ServerTime: new Date().toISOString(),
    });
  }
}

function checkVersion4(query: Query): void {
  if (!VERSION_4_PARAMETERS.every((name) => query.has(name))) {
    throw errors.badPresignedParameters(
      'Query-string authentication version 4 requires the X-Amz-Algorithm, X-Amz-Credential, X-Amz-Signature, X-Amz-Date, X-Amz-SignedHeaders, and X-Amz-Expires parameters.',
    );
  }
  if (!isCredentialScope(query.get('X-Amz-Credential')?.[0] ?? '')) {
    throw errors.badPresignedParameters(
      'Error parsing the X-Amz-Credential parameter; the Credential is mal-formed; expecting "<YOUR-AKID>/YYYYMMDD/REGION/SERVICE/aws4_request".',
    );
  }

  const [date = '', expires = ''] = [query.get('X-Amz-Date')?.[0], query.get('X-Amz-Expires')?.[0]];
  const signedAt = parseBasicDate(date);
  if (Number.isNaN(signedAt)) {
    throw errors.badPresignedParameters(`X-Amz-Date must be in the ISO8601 Long Format "yyyyMMdd'T'HHmmss'Z'"`);
  }
  if (!/^\d+$/.test(expires)) {
    throw errors.badPresignedParameters(
      /^-\d+$/.test(expires) ? 'X-Amz-Expires must be non-negative' : 'X-Amz-Expires should be a number',
    );
  }
  if (Number(expires) > WEEK_SECONDS) {
    throw errors.badPresignedParameters(
      'X-Amz-Expires must be less than a week (in seconds); that is, the given X-Amz-Expires must be less than 604800 seconds',
    );
  }
  if (signedAt > Date.now() + MAX_SKEW_MS) {
    throw accessDenied('Request is not valid yet');
  }
  assertNotPast(signedAt + Number(expires) * SECOND, expires);
}

function checkVersion2(query: Query): void {
  const expires = query.get('Expires')?.[0];
  if (expires === undefined || !query.has('Signature')) {
    throw accessDenied('Query-string authentication requires the Signature, Expires and AWSAccessKeyId parameters');
  }
  if (!/^\d{1,12}$/.test(expires)) {
    throw accessDenied(`Invalid date (should be seconds since epoch): ${expires}`);
  }
  assertNotPast(Number(expires) * SECOND);
}

/** Expiry goes by the wall clock, as the client that signed did. */
export function checkPresignedUrl(query: Query): void {
  if (query.has('X-Amz-Algorithm') || query.has('X-Amz-Credential')) {
    checkVersion4(query);
    return;
  }
  if (query.has('AWSAccessKeyId')) {
    checkVersion2(query);
  }
}

/** A presigned URL carries its `x-amz-` headers and its conditions as parameters. */
export function withHoistedHeaders(headers: IncomingHttpHeaders, query: Query): IncomingHttpHeaders {
  const hoisted = [...query]
    .map(([name, values]) => [name.toLowerCase(), values.join(',')] as const)
    .filter(([name]) => HOISTED_HEADER.test(name));
  return hoisted.length === 0 ? headers : { ...Object.fromEntries(hoisted), ...headers };
}
