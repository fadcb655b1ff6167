import { createHash, createHmac } from 'node:crypto';
import { posix } from 'node:path';
import { parseFormFields } from '../form-fields.js';
import { splitUrl } from '../http-message.js';
import { invalidRequest } from '../rest-xml/rest-xml.errors.js';
import { decodePath, encodePath } from '../rest/rest-request.js';
import * as errors from './signature.errors.js';
import {
  byCodeUnits,
  formatBasicDate,
  headersAsSent,
  MAX_SKEW_MS,
  parseBasicDate,
  type Signature,
  type SignedRequest,
} from './signature.js';

type Parameters = [name: string, value: string][];

/** What the Authorization header or a presigned URL states. */
interface Claim {
  place: Signature['place'];
  algorithm: string | undefined;
  credential: string | undefined;
  signedHeaders: string | undefined;
  signature: string | undefined;
  signedAt: number;
  lifetimeMs: number;
}

const ALGORITHM = 'AWS4-HMAC-SHA256';
const PAYLOAD_HEADER = 'x-amz-content-sha256';
const PAYLOAD_HASH =
  /^([\da-f]{64}|UNSIGNED-PAYLOAD|STREAMING-UNSIGNED-PAYLOAD-TRAILER|STREAMING-AWS4-HMAC-SHA256-PAYLOAD(-TRAILER)?)$/i;

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

const hmac = (key: Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();
const encode = (text: string): string => encodePath(text).replaceAll('/', '%2F');

/** `scope` is DATE/REGION/SERVICE/aws4_request. */
function signerFor(secret: string, scope: string[]): (text: string) => string {
  const key = scope.reduce(hmac, Buffer.from(`AWS4${secret}`));
  return (text) => hmac(key, text).toString('hex');
}

function claimOfHeader(headers: Map<string, string>): Claim {
  const [algorithm, ...parts] = (headers.get('authorization') ?? '').split(/[\s,]+/);
  const part = (name: string): string | undefined =>
    parts.find((candidate) => candidate.startsWith(`${name}=`))?.slice(name.length + 1);
  const date = headers.get('x-amz-date') ?? headers.get('date') ?? '';
  return {
    place: 'REST-HEADER',
    algorithm,
    credential: part('Credential'),
    signedHeaders: part('SignedHeaders'),
    signature: part('Signature'),
    signedAt: parseBasicDate(date) || Date.parse(date),
    lifetimeMs: MAX_SKEW_MS,
  };
}

function claimOfUrl(query: Map<string, string>): Claim {
  return {
    place: 'REST-QUERY-STRING',
    algorithm: query.get('X-Amz-Algorithm'),
    credential: query.get('X-Amz-Credential'),
    signedHeaders: query.get('X-Amz-SignedHeaders'),
    signature: query.get('X-Amz-Signature'),
    signedAt: parseBasicDate(query.get('X-Amz-Date') ?? ''),
    lifetimeMs: Math.max(MAX_SKEW_MS, Number(query.get('X-Amz-Expires')) * 1000 || 0),
  };
}

function required({ service }: SignedRequest, name: string, value: string | undefined): string {
  if (!value) {
    throw errors.malformedAuthorization(service, `Authorization header requires '${name}' parameter.`);
  }
  return value;
}

function checkedScope(request: SignedRequest, { algorithm, credential, signedAt, lifetimeMs }: Claim): string[] {
  const { service } = request;
  if (algorithm !== ALGORITHM) {
    throw errors.malformedAuthorization(service, `Unsupported AWS 'algorithm': '${algorithm}'.`);
  }
  if (!(signedAt >= 0)) {
    throw errors.missingDate(service);
  }
  const scope = required(request, 'Credential', credential).split('/').slice(1);
  const [day = '', , signingName = ''] = scope;
  if (!formatBasicDate(signedAt).startsWith(day)) {
    throw errors.wrongScopeDate(service, day, formatBasicDate(signedAt));
  }
  if (signingName !== service.signingName) {
    throw errors.wrongScopeService(service, signingName);
  }
  const now = Date.now();
  if (signedAt > now + MAX_SKEW_MS || signedAt + lifetimeMs < now) {
    throw errors.skewed(service, signedAt, now);
  }
  return scope;
}

/** S3 takes a path as it is. Every other service normalises it, and encodes it a second time. */
function canonicalPath({ service }: SignedRequest, path: string): string {
  if (!service.storesObjects) {
    return encodePath(posix.normalize(path));
  }
  return encodePath(decodePath(path));
}

function canonicalQuery(parameters: Parameters): string {
  return parameters
    .filter(([name]) => name !== 'X-Amz-Signature')
    .map(([name, value]) => [encode(name), encode(value)] as const)
    .sort((one, other) => byCodeUnits(one[0], other[0]) || byCodeUnits(one[1], other[1]))
    .map((pair) => pair.join('='))
    .join('&');
}

function payloadHashOf({ body }: SignedRequest, stated: string | undefined, { place }: Claim): string {
  if (body) {
    return sha256(body);
  }
  if (stated === undefined && place === 'REST-HEADER') {
    throw invalidRequest(`Missing required header for this request: ${PAYLOAD_HEADER}`);
  }
  if (stated !== undefined && !PAYLOAD_HASH.test(stated)) {
    throw errors.invalidPayloadHash(stated);
  }
  return stated ?? 'UNSIGNED-PAYLOAD';
}

function assertSigned({ service }: SignedRequest, headers: Map<string, string>, signed: string[]): void {
  const mustBeSigned = (name: string): boolean =>
    name === 'host' || (service.storesObjects === true && name.startsWith('x-amz-') && name !== PAYLOAD_HEADER);
  const unsigned = [...headers.keys()].filter((name) => mustBeSigned(name) && !signed.includes(name));
  if (unsigned.length === 0) {
    return;
  }
  throw service.storesObjects
    ? errors.headersNotSigned(unsigned)
    : errors.malformedAuthorization(
        service,
        "'Host' or ':authority' must be a 'SignedHeader' in the AWS Authorization.",
      );
}

/** Throws the service's own refusal unless the request was signed with `secret`. */
export function verifyVersion4(request: SignedRequest, secret: string): Signature {
  const { http, service, accessKeyId } = request;
  const { path, query } = splitUrl(http.url);
  const [headers, parameters] = [headersAsSent(http), parseFormFields(query)];
  const byName = new Map(parameters);
  const claim = headers.get('authorization') ? claimOfHeader(headers) : claimOfUrl(byName);
  const signedHeaders = required(request, 'SignedHeaders', claim.signedHeaders).split(';');
  const SignatureProvided = required(request, 'Signature', claim.signature);
  const scope = checkedScope(request, claim);
  assertSigned(request, headers, signedHeaders);
  const isHashSigned = claim.place === 'REST-HEADER' || signedHeaders.includes(PAYLOAD_HEADER);
  const statedHash = isHashSigned ? headers.get(PAYLOAD_HEADER) : byName.get('X-Amz-Content-Sha256');
  const payloadHash = payloadHashOf(request, statedHash, claim);

  const CanonicalRequest = [
    http.method,
    canonicalPath(request, path),
    canonicalQuery(parameters),
    ...signedHeaders.map((name) => `${name}:${(headers.get(name) ?? '').replace(/[ \t]+/g, ' ')}`),
    '',
    signedHeaders.join(';'),
    payloadHash,
  ].join('\n');
  const heading = `${formatBasicDate(claim.signedAt)}\n${scope.join('/')}`;
  // Node reads each byte of a header as one Latin-1 character.
  const StringToSign = `${ALGORITHM}\n${heading}\n${sha256(Buffer.from(CanonicalRequest, 'latin1'))}`;
  const sign = signerFor(secret, scope);
  let signature = sign(StringToSign);
  if (signature !== SignatureProvided) {
    throw errors.mismatch(service, { AWSAccessKeyId: accessKeyId, StringToSign, SignatureProvided, CanonicalRequest });
  }

  const signNext: Signature['signNext'] = (algorithm, digests) => {
    const stringToSign = [algorithm, heading, signature, digests].join('\n');
    signature = sign(stringToSign);
    return { stringToSign, signature };
  };
  return { version: ALGORITHM, place: claim.place, signedAt: claim.signedAt, payloadHash, signNext };
}

export function verifyVersion4Form(fields: ReadonlyMap<string, string>, secret: string): Signature {
  const [AWSAccessKeyId, ...scope] = (fields.get('x-amz-credential') ?? '').split('/');
  const [StringToSign = '', SignatureProvided = ''] = [fields.get('policy'), fields.get('x-amz-signature')];
  if (signerFor(secret, scope)(StringToSign) !== SignatureProvided) {
    throw errors.mismatchInS3({ AWSAccessKeyId, StringToSign, SignatureProvided });
  }
  return { version: ALGORITHM, place: 'POST', signedAt: parseBasicDate(fields.get('x-amz-date') ?? '') || undefined };
}
