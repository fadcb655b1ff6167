import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { Authentication } from '../../conventions/index.js';
import { S3Action } from '../../generated/actions/s3.js';
import { AwsChunkedBody } from '../../protocols/body/aws-chunked.js';
import { BodyVerifier } from '../../protocols/body/body-verifier.js';
import { ALGORITHM_NAMES, checksumHeader, checksumsIn } from '../../protocols/body/checksums.js';
import { chunksOf } from '../../protocols/body/request-body.js';
import { collectBody, readBody } from '../../protocols/http-message.js';
import type { Operation } from '../../protocols/model/service-model.js';
import type { Structure } from '../../protocols/model/shapes.js';
import { readDocument, readRequestHead } from '../../protocols/rest-xml/request-reader.js';
import { messageTooLong } from '../../protocols/rest-xml/rest-xml.errors.js';
import { bindingsOf } from '../../protocols/rest/bindings.js';
import type { RestRequest } from '../../protocols/rest/rest-request.js';
import type { RouteMatch } from '../../protocols/rest/router.js';
import type { PayloadVerifier } from '../../protocols/signatures/payload-verifier.js';
import * as errors from './request.errors.js';

/** Up to this size a payload is read whole, which is far cheaper than streaming it. */
const MAX_BUFFERED_BYTES = 64 * 1024;
/** Room for 10,000 parts with their checksums, or 1,000 keys in which every byte is escaped. */
const MAX_DOCUMENT_BYTES = 8 * 1024 * 1024;
const NEED_DIGEST: string[] = [
  S3Action.DeleteObjects,
  S3Action.PutBucketCors,
  S3Action.PutBucketLifecycleConfiguration,
];

function chunkedBodyOf(request: IncomingMessage, signed?: PayloadVerifier): AwsChunkedBody | undefined {
  const { headers } = request;
  const length = headers['x-amz-decoded-content-length']?.toString();
  const isChunked =
    headers['x-amz-content-sha256']?.toString().startsWith('STREAMING-') ||
    (length !== undefined && headers['content-encoding']?.includes('aws-chunked'));
  if (!isChunked) {
    return undefined;
  }
  return new AwsChunkedBody(
    chunksOf(request),
    length === undefined ? undefined : Number(length),
    headers['x-amz-trailer']?.toString().toLowerCase(),
    signed,
  );
}

async function readPayload(
  request: IncomingMessage,
  input: Structure,
  authentication?: Authentication,
): Promise<Buffer | AsyncIterable<Buffer>> {
  const { headers } = request;
  const signed = authentication?.payload;
  const chunked = chunkedBodyOf(request, signed);
  if (input.ChecksumAlgorithm !== undefined && !chunked?.announcedTrailer && checksumsIn(input).length === 0) {
    throw errors.algorithmWithoutChecksum();
  }
  if (chunked) {
    input.ContentLength = Number(headers['x-amz-decoded-content-length']) || undefined;
    return chunked;
  }
  if (headers['content-length'] === undefined && headers['transfer-encoding'] === undefined) {
    throw errors.missingContentLength();
  }
  const awaitsLeave = authentication !== undefined && headers.expect !== undefined;
  if (awaitsLeave || !(Number(headers['content-length']) <= MAX_BUFFERED_BYTES)) {
    return signed?.stream(chunksOf(request)) ?? chunksOf(request);
  }
  const body = await readBody(request, MAX_BUFFERED_BYTES);
  signed?.whole(body);
  return body;
}

async function readVerifiedDocument(
  request: IncomingMessage,
  { name }: Operation,
  signed?: PayloadVerifier,
): Promise<Buffer> {
  const { headers } = request;
  const chunked = chunkedBodyOf(request, signed);
  const body = await (chunked
    ? collectBody(Readable.from(chunked), MAX_DOCUMENT_BYTES, messageTooLong)
    : readBody(request, MAX_DOCUMENT_BYTES, messageTooLong));
  signed?.whole(body);
  // The checksum headers of CompleteMultipartUpload describe the object, not the request.
  const algorithms = name === S3Action.CompleteMultipartUpload ? [] : ALGORITHM_NAMES;
  const checksums = Object.fromEntries(
    algorithms.map((algorithm) => [`Checksum${algorithm}`, headers[checksumHeader(algorithm)]]),
  );
  const ContentMD5 = headers['content-md5']?.toString();
  const verifier = await BodyVerifier.of({ ...checksums, ContentMD5 }, chunked);
  if (NEED_DIGEST.includes(name) && ContentMD5 === undefined && !verifier.claim) {
    throw errors.missingContentMd5();
  }
  verifier.update(body).finish();
  return body;
}

/** An object's content is left for the action to read, so that it can refuse before the client sends any. */
export async function readInput(
  request: IncomingMessage,
  rest: RestRequest,
  match: RouteMatch,
  authentication?: Authentication,
): Promise<Structure> {
  const input = readRequestHead(match, rest);
  const { payload, document } = bindingsOf(match.operation.input);
  if (payload?.streaming) {
    input[payload.name] = await readPayload(request, input, authentication);
    return input;
  }
  if (!payload && document.length === 0) {
    return input;
  }
  return Object.assign(
    input,
    readDocument(match.operation.input, await readVerifiedDocument(request, match.operation, authentication?.payload)),
  );
}
