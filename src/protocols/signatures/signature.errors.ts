import type { ServiceDescription } from '../model/service-model.js';
import { accessDenied, invalidArgument } from '../rest-xml/rest-xml.errors.js';
import { ServiceError } from '../service-error.js';
import { formatBasicDate, MAX_SKEW_MS } from './signature.js';

export interface Mismatch {
  AWSAccessKeyId?: string;
  StringToSign: string;
  SignatureProvided: string;
  CanonicalRequest?: string;
}

const MISMATCH = 'The request signature we calculated does not match the signature you provided.';
const SESSION_TOKEN = /(x-amz-security-token[:=])[^\n&]+/gi;

function refusal(service: ServiceDescription, queryCode: string, jsonCode: string, message: string): ServiceError {
  return service.speaksQuery
    ? new ServiceError(queryCode, message, { status: 403 })
    : new ServiceError(jsonCode, message, { status: 400 });
}

const badSignature = (service: ServiceDescription, message: string): ServiceError =>
  refusal(service, 'SignatureDoesNotMatch', 'InvalidSignatureException', message);

export const missingAuthentication = (service: ServiceDescription): ServiceError =>
  refusal(
    service,
    'MissingAuthenticationToken',
    'MissingAuthenticationTokenException',
    service.speaksQuery ? 'Request is missing Authentication Token' : 'Missing Authentication Token',
  );

export function unknownKey(service: ServiceDescription, AWSAccessKeyId: string): ServiceError {
  if (!service.storesObjects) {
    return invalidToken(service);
  }
  return new ServiceError('InvalidAccessKeyId', 'The AWS Access Key Id you provided does not exist in our records.', {
    status: 403,
    fields: { AWSAccessKeyId },
  });
}

export function invalidToken(service: ServiceDescription): ServiceError {
  if (service.storesObjects) {
    return new ServiceError('InvalidToken', 'The provided token is malformed or otherwise invalid.', { status: 400 });
  }
  const message = 'The security token included in the request is invalid.';
  return refusal(service, 'InvalidClientTokenId', 'UnrecognizedClientException', message);
}

export function malformedAuthorization(service: ServiceDescription, reason: string): ServiceError {
  if (service.storesObjects) {
    return new ServiceError('AuthorizationHeaderMalformed', `The authorization header is malformed; ${reason}`);
  }
  return new ServiceError(service.speaksQuery ? 'IncompleteSignature' : 'IncompleteSignatureException', reason);
}

export function unsupportedAuthorization(service: ServiceDescription, header = ''): ServiceError {
  if (!service.storesObjects) {
    return malformedAuthorization(service, "Authorization header requires 'Credential' parameter.");
  }
  const message = header.startsWith('AWS ')
    ? 'AWS authorization header is invalid.  Expected AwsAccessKeyId:signature'
    : 'Unsupported Authorization Type';
  return invalidArgument(message, 'Authorization');
}

export const invalidDate = (): ServiceError =>
  accessDenied('AWS authentication requires a valid Date or x-amz-date header');

export const missingDate = (service: ServiceDescription): ServiceError =>
  service.storesObjects
    ? invalidDate()
    : malformedAuthorization(
        service,
        "Authorization header requires existence of either a 'X-Amz-Date' or a 'Date' header.",
      );

export function wrongScopeDate(service: ServiceDescription, scoped: string, actual: string): ServiceError {
  if (service.storesObjects) {
    return malformedAuthorization(service, 'Invalid credential date. Date is not the same as X-Amz-Date.');
  }
  return badSignature(
    service,
    `Date in Credential scope does not match YYYYMMDD from ISO-8601 version of date from HTTP: '${scoped}' != '${actual.slice(0, 8)}', from '${actual}'.`,
  );
}

export const wrongScopeService = (service: ServiceDescription, scoped: string): ServiceError =>
  service.storesObjects
    ? malformedAuthorization(
        service,
        `incorrect service "${scoped}". This endpoint belongs to "${service.signingName}".`,
      )
    : badSignature(service, `Credential should be scoped to correct service: '${service.signingName}'.`);

export function skewed(service: ServiceDescription, signedAt: number, now: number): ServiceError {
  if (service.storesObjects) {
    const message = 'The difference between the request time and the current time is too large.';
    const fields = {
      RequestTime: formatBasicDate(signedAt),
      ServerTime: new Date(now).toISOString(),
      MaxAllowedSkewMilliseconds: MAX_SKEW_MS,
    };
    return new ServiceError('RequestTimeTooSkewed', message, { status: 403, fields });
  }
  const [signed, current, earliest, latest] = [signedAt, now, now - MAX_SKEW_MS, now + MAX_SKEW_MS].map(
    formatBasicDate,
  );
  return badSignature(
    service,
    signedAt < now
      ? `Signature expired: ${signed} is now earlier than ${earliest} (${current} - 15 min.)`
      : `Signature not yet current: ${signed} is still later than ${latest} (${current} + 15 min.)`,
  );
}

export const headersNotSigned = (names: string[]): ServiceError =>
  accessDenied('There were headers present in the request which were not signed', {
    HeadersNotSigned: names.join(', '),
  });

const spelledInHex = (text: string | undefined): string | undefined =>
  text &&
  Buffer.from(text, 'latin1')
    .toString('hex')
    .replace(/..(?!$)/g, '$& ');

export const mismatchInS3 = (fields: Mismatch): ServiceError =>
  new ServiceError('SignatureDoesNotMatch', `${MISMATCH} Check your key and signing method.`, {
    status: 403,
    fields: {
      ...fields,
      StringToSignBytes: spelledInHex(fields.StringToSign),
      CanonicalRequestBytes: spelledInHex(fields.CanonicalRequest),
    },
  });

export function mismatch(service: ServiceDescription, details: Mismatch): ServiceError {
  if (service.storesObjects) {
    return mismatchInS3(details);
  }
  // Unlike S3's fields, a message reaches the log.
  const canonical = details.CanonicalRequest?.replace(SESSION_TOKEN, '$1(the session token)');
  const paragraphs = [
    `${MISMATCH} Check your AWS Secret Access Key and signing method. Consult the service documentation for details.`,
    `The Canonical String for this request should have been\n'${canonical}'`,
    `The String-to-Sign should have been\n'${details.StringToSign}'\n`,
  ];
  return badSignature(service, paragraphs.join('\n\n'));
}

export const invalidPayloadHash = (value: string): ServiceError =>
  invalidArgument(
    'x-amz-content-sha256 must be UNSIGNED-PAYLOAD, STREAMING-UNSIGNED-PAYLOAD-TRAILER, STREAMING-AWS4-HMAC-SHA256-PAYLOAD, STREAMING-AWS4-HMAC-SHA256-PAYLOAD-TRAILER or a valid sha256 value.',
    'x-amz-content-sha256',
    value,
  );

export const payloadMismatch = (ClientComputedContentSHA256: string, S3ComputedContentSHA256: string): ServiceError =>
  new ServiceError(
    'XAmzContentSHA256Mismatch',
    "The provided 'x-amz-content-sha256' header does not match what was computed.",
    { fields: { ClientComputedContentSHA256, S3ComputedContentSHA256 } },
  );
