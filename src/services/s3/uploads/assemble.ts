import type { CompletedPart, CompleteMultipartUploadRequest } from '@aws-sdk/client-s3';
import { badChecksum, badPartChecksum } from '../../../protocols/body/body.errors.js';
import { checksumsIn, combineCrcs, digestOfDigests } from '../../../protocols/body/checksums.js';
import { invalidRequest, malformedXml } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { DEFAULT_ALGORITHM } from '../content/body-receiver.js';
import { unquoted, type Content, type ObjectPart } from '../objects/object.entity.js';
import * as errors from '../s3.errors.js';
import type { Upload, UploadChecksum, UploadedPart } from './upload.entity.js';

export type Completion = Valid<CompleteMultipartUploadRequest>;
type ListedPart = Valid<CompletedPart>;

const MIN_PART_BYTES = 5 * 1024 * 1024;

function matchPart(upload: Upload, listed: ListedPart, uploaded: Map<number, UploadedPart>): UploadedPart {
  const { PartNumber = 0, ETag = '' } = listed;
  const part = uploaded.get(PartNumber);
  const claims = checksumsIn(listed);
  const foreign = claims.find(({ algorithm }) => upload.checksum && algorithm !== upload.checksum.algorithm);
  if (foreign && part?.etag === unquoted(ETag)) {
    throw badPartChecksum(foreign.algorithm.toLowerCase(), PartNumber);
  }
  if (part?.etag !== unquoted(ETag) || claims.some(({ algorithm, value }) => part.checksums[algorithm] !== value)) {
    throw errors.invalidPart(upload.uploadId, PartNumber, unquoted(ETag));
  }
  if (upload.checksum?.type === 'COMPOSITE' && claims.length === 0) {
    throw invalidRequest(
      `The upload was created using a ${upload.checksum.algorithm.toLowerCase()} checksum. The complete request must include the checksum for each part. It was missing for part ${PartNumber} in the request.`,
    );
  }
  return part;
}

function chooseParts(upload: Upload, listed: ListedPart[], uploaded: UploadedPart[]): UploadedPart[] {
  const numbers = listed.map(({ PartNumber = 0 }) => PartNumber);
  if (numbers.some((number, position) => number <= (numbers[position - 1] ?? -Infinity))) {
    throw errors.invalidPartOrder(upload.uploadId);
  }
  const byNumber = new Map(uploaded.map((part) => [part.number, part]));
  const parts = listed.map((part) => matchPart(upload, part, byNumber));
  const small = parts.slice(0, -1).find(({ size }) => size < MIN_PART_BYTES);
  if (small) {
    throw errors.partTooSmall(small.number, small.size, MIN_PART_BYTES);
  }
  if (upload.checksum?.type === 'COMPOSITE' && numbers.at(-1) !== numbers.length) {
    throw errors.invalidPartOrder(upload.uploadId);
  }
  return parts;
}

async function checksumOfWhole({ algorithm, type }: UploadChecksum, parts: UploadedPart[]): Promise<string> {
  const pieces = parts.map(({ checksums, size }) => ({
    digest: Buffer.from(checksums[algorithm] ?? '', 'base64'),
    size,
  }));
  const digest =
    type === 'COMPOSITE'
      ? await digestOfDigests(
          algorithm,
          pieces.map((piece) => piece.digest),
        )
      : combineCrcs(algorithm, pieces);
  return digest.toString('base64');
}

export async function multipartEtag(etags: string[]): Promise<string> {
  const digest = await digestOfDigests(
    'MD5',
    etags.map((etag) => Buffer.from(unquoted(etag), 'hex')),
  );
  return `${digest.toString('hex')}-${etags.length}`;
}

/** The content that the listed parts make, checked against the request. No byte of it is read. */
export async function assemble(upload: Upload, uploaded: UploadedPart[], request: Completion): Promise<Content> {
  const listed = request.MultipartUpload?.Parts ?? [];
  if (listed.length === 0) {
    throw malformedXml();
  }
  const { algorithm, type } = upload.checksum ?? { algorithm: DEFAULT_ALGORITHM, type: 'FULL_OBJECT' };
  if (request.ChecksumType !== undefined && request.ChecksumType !== type) {
    throw invalidRequest(
      `The upload was created using the ${type} checksum mode. The complete request must use the same checksum mode.`,
    );
  }
  const chosen = chooseParts(upload, listed, uploaded);
  const checksum = await checksumOfWhole({ algorithm, type }, chosen);
  // Unless told its type, S3 takes a CRC that could be composite for one that is.
  const isMistaken = type === 'FULL_OBJECT' && algorithm !== 'CRC64NVME' && request.ChecksumType === undefined;
  const wrong = checksumsIn(request).find(
    (claim) =>
      isMistaken || claim.algorithm !== algorithm || ![checksum, `${checksum}-${chosen.length}`].includes(claim.value),
  );
  if (wrong) {
    throw badChecksum((upload.checksum ?? wrong).algorithm.toLowerCase());
  }
  let size = 0;
  const parts = chosen.map((part): ObjectPart => {
    const start = size;
    size += part.size;
    return {
      number: part.number,
      start,
      size: part.size,
      etag: part.etag,
      checksum: part.checksums[algorithm] ?? null,
      blobId: part.blobId,
    };
  });
  if (request.MpuObjectSize !== undefined && request.MpuObjectSize !== size) {
    throw invalidRequest(
      `The provided 'x-amz-mp-object-size' header value ${request.MpuObjectSize} does not match what was computed: ${size}`,
    );
  }
  const etag = await multipartEtag(parts.map((part) => part.etag));
  // S3 cannot read what a customer's key protects, so it adds no checksum of its own.
  const isUnreadable = !upload.checksum && upload.template.details.encryption.SSECustomerAlgorithm !== undefined;
  return {
    size,
    etag,
    ...(isUnreadable
      ? { checksumAlgorithm: null, checksumType: null }
      : { checksumAlgorithm: algorithm, checksumType: type, checksum }),
    body: null,
    blobId: null,
    upload: { id: upload.uploadId, parts },
  };
}
