import { ServiceError } from '../../conventions/index.js';
import { accessDenied, invalidArgument, invalidRequest } from '../../protocols/rest-xml/rest-xml.errors.js';

export const missingContentLength = (): ServiceError =>
  new ServiceError('MissingContentLength', 'You must provide the Content-Length HTTP header.', { status: 411 });

export const headersTooLarge = (MaxSizeAllowed: number): ServiceError =>
  new ServiceError('RequestHeaderSectionTooLarge', 'Your request header section exceeds the maximum allowed size.', {
    fields: { MaxSizeAllowed },
  });

export const missingContentMd5 = (): ServiceError =>
  invalidRequest('Missing required header for this request: Content-MD5');

export const algorithmWithoutChecksum = (): ServiceError =>
  invalidRequest(
    'x-amz-sdk-checksum-algorithm specified, but no corresponding x-amz-checksum-* or x-amz-trailer headers were found.',
  );

export const badPresignedParameters = (message: string): ServiceError =>
  new ServiceError('AuthorizationQueryParametersError', message);

export const invalidPolicyDocument = (reason: string): ServiceError =>
  new ServiceError('InvalidPolicyDocument', `Invalid Policy: ${reason}`);

export const deniedByPolicy = (reason: string): ServiceError => accessDenied(`Invalid according to Policy: ${reason}`);

export const missingFormField = (name: string): ServiceError =>
  invalidArgument(
    `Bucket POST must contain a field named '${name}'.  If it is specified, please check the order of the fields.`,
    name,
    '',
  );

export const notAForm = (): ServiceError =>
  new ServiceError('PreconditionFailed', 'At least one of the pre-conditions you specified did not hold', {
    status: 412,
    fields: { Condition: 'Bucket POST must be of the enclosure-type multipart/form-data' },
  });

export const badPreflight = (message: string): ServiceError =>
  new ServiceError('BadRequest', message, { headers: { Connection: 'close' } });

const PREFLIGHT_REFUSALS = {
  bucket: 'Bucket not found',
  configuration: 'CORS is not enabled for this bucket.',
  rule: "This CORS request is not allowed. This is usually because the evalution of Origin, request method / Access-Control-Request-Method or Access-Control-Request-Headers are not whitelisted by the resource's CORS spec.",
};

export const preflightRefused = (
  missing: keyof typeof PREFLIGHT_REFUSALS,
  Method: string,
  isForObject: boolean,
): ServiceError =>
  new ServiceError('AccessForbidden', `CORSResponse: ${PREFLIGHT_REFUSALS[missing]}`, {
    status: 403,
    fields: { Method, ResourceType: missing === 'rule' && isForObject ? 'OBJECT' : 'BUCKET' },
  });

export const globalRegionSigned = (): ServiceError =>
  new ServiceError(
    'AuthorizationHeaderMalformed',
    "The authorization header is malformed; the region 'aws-global' is wrong; expecting 'us-east-1'",
    { fields: { Region: 'us-east-1' } },
  );

export const foreignOriginRefused = (origin: string): ServiceError =>
  accessDenied(
    `The origin ${origin} is not allowed. Allow it in the bucket's CORS rules, or add it to --allow-origins (LOCAL_AWS_ALLOW_ORIGINS).`,
  );
