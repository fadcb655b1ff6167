import { ServiceError } from '../service-error.js';

export const invalidDigest = (digest: string): ServiceError =>
  new ServiceError('InvalidDigest', 'The Content-MD5 you specified was invalid.', {
    fields: { 'Content-MD5': digest },
  });

export const badContentMd5 = (ExpectedDigest: string, CalculatedDigest: string): ServiceError =>
  new ServiceError('BadDigest', 'The Content-MD5 you specified did not match what we received.', {
    fields: { ExpectedDigest, CalculatedDigest },
  });

export const badChecksum = (algorithm: string): ServiceError =>
  new ServiceError('BadDigest', `The ${algorithm} you specified did not match the calculated checksum.`);

export const badPartChecksum = (algorithm: string, part: number): ServiceError =>
  new ServiceError('BadDigest', `The ${algorithm} you specified for part ${part} did not match what we received.`);

export const malformedTrailer = (): ServiceError =>
  new ServiceError(
    'MalformedTrailerError',
    'The request contained trailing data that was not well-formed or did not conform to our published schema.',
  );

export const malformedPost = (): ServiceError =>
  new ServiceError('MalformedPOSTRequest', 'The body of your POST request is not well-formed multipart/form-data.');

export const postFieldsTooLong = (limit: number): ServiceError =>
  new ServiceError(
    'MaxPostPreDataLengthExceeded',
    'Your POST request fields preceding the upload file were too large.',
    { fields: { MaxPostPreDataLengthBytes: limit } },
  );

export const entityTooLarge = (ProposedSize: number, MaxSizeAllowed: number): ServiceError =>
  new ServiceError('EntityTooLarge', 'Your proposed upload exceeds the maximum allowed size', {
    fields: { ProposedSize, MaxSizeAllowed },
  });

export const entityTooSmall = (ProposedSize: number, MinSizeAllowed: number): ServiceError =>
  new ServiceError('EntityTooSmall', 'Your proposed upload is smaller than the minimum allowed size', {
    fields: { ProposedSize, MinSizeAllowed },
  });
