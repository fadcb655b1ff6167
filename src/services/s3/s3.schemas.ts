import Joi from 'joi';
import { listOf, oneOf, text } from '../../conventions/index.js';
import { SECOND } from '../../platform/index.js';
import { invalidArgument, invalidUri } from '../../protocols/rest-xml/rest-xml.errors.js';
import { ServiceError } from '../../protocols/service-error.js';
import * as errors from './s3.errors.js';

export const MAX_PAGE_SIZE = 1000;
export const MAX_PARTS = 10_000;
const MAX_KEY_BYTES = 1024;
const MAX_INTEGER = 2 ** 31 - 1;

/** The members by which every action names its bucket. */
export interface BucketAddress {
  Bucket: string;
  ExpectedBucketOwner?: string;
}

export interface ObjectAddress extends BucketAddress {
  Key: string;
  VersionId?: string;
}

export function assertValidKey(key: string): string {
  if (!key.isWellFormed()) {
    throw invalidUri();
  }
  if (Buffer.byteLength(key) > MAX_KEY_BYTES) {
    throw errors.keyTooLong(Buffer.byteLength(key), MAX_KEY_BYTES);
  }
  return key;
}

/** For a header or a parameter with a few values, whose refusal names the one that came. */
export function choiceOf(values: readonly string[], refusal: (given: string) => ServiceError): Joi.AnySchema {
  return oneOf(...values).error(([report]) => refusal(String(report?.value)));
}

export const bucketOwner = Joi.any().custom((owner: string) => {
  if (!/^\d{12}$/.test(owner)) {
    throw errors.invalidBucketOwner(owner);
  }
  return owner;
});

/** S3 keeps whole seconds, which is all that Last-Modified can show. */
export const wholeSeconds = (time: number): number => Math.floor(time / SECOND) * SECOND;

export const onBucket = Joi.object({
  Bucket: Joi.string().required(),
  ExpectedBucketOwner: bucketOwner,
  RequestPayer: oneOf('requester'),
});

export const onObject = onBucket.keys({ Key: Joi.string().required().custom(assertValidKey) });

/** Bytes, text, or a stream of bytes. */
export const payload = Joi.any().custom((body: unknown) => {
  const isStream = typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
  if (!isStream && typeof body !== 'string' && !ArrayBuffer.isView(body)) {
    throw invalidArgument('The body must be text, bytes or a stream.');
  }
  return body;
});

export const partNumber = Joi.any().custom((value: number) => {
  if (!Number.isInteger(value) || value < 1 || value > MAX_PARTS) {
    throw invalidArgument(`Part number must be an integer between 1 and ${MAX_PARTS}, inclusive`, 'partNumber', value);
  }
  return value;
});

/** For a page size or a position, which the model may type as a string. */
export function count(parameter: string): Joi.Schema {
  return Joi.any().custom((value: number | string) => {
    if (!Number.isInteger(Number(value)) || Number(value) > MAX_INTEGER) {
      throw invalidArgument(`Provided ${parameter} not an integer or within integer range`, parameter, value);
    }
    if (Number(value) < 0) {
      throw invalidArgument(`Argument ${parameter} must be an integer between 0 and ${MAX_INTEGER}`, parameter, value);
    }
    return value;
  });
}

export const onListing = onBucket.keys({
  Prefix: text(),
  Delimiter: text(),
  EncodingType: choiceOf(['url'], (given) =>
    invalidArgument('Invalid Encoding Method specified in Request', 'encoding-type', given),
  ),
  // An empty list arrives as an empty header.
  OptionalObjectAttributes: listOf(oneOf('RestoreStatus', '')).error(() =>
    invalidArgument('Invalid attribute name specified.', 'x-amz-optional-object-attributes'),
  ),
});

export const enabledOrDisabled = oneOf('Enabled', 'Disabled');

export const tag = Joi.object({ Key: text().required(), Value: text().required() });

export const tagging = Joi.object({ TagSet: listOf(tag).default([]) }).required();

export const publicAccessBlock = Joi.object({
  BlockPublicAcls: Joi.boolean().default(false),
  IgnorePublicAcls: Joi.boolean().default(false),
  BlockPublicPolicy: Joi.boolean().default(false),
  RestrictPublicBuckets: Joi.boolean().default(false),
});
