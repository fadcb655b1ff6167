import type { ChecksumType, Initiator, MultipartUpload } from '@aws-sdk/client-s3';
import type { S3Upload, S3UploadPart } from '../../../generated/prisma/client.js';
import type { Digests } from '../../../protocols/body/body-verifier.js';
import {
  ALGORITHM_NAMES,
  ALGORITHMS,
  checksumMember,
  type Algorithm,
  type ChecksumMembers,
} from '../../../protocols/body/checksums.js';
import { invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { ownerOf } from '../access/owner.js';
import type { ObjectTemplate } from '../objects/object.entity.js';

export interface UploadChecksum {
  algorithm: Algorithm;
  type: ChecksumType;
}

export interface UploadPlan {
  template: ObjectTemplate;
  initiator: Initiator;
  /** Undefined if the client chose none. */
  checksum?: UploadChecksum;
  /** The rank of the key's newest version when the upload began; null if there was none. */
  precedingRank?: number | null;
}

export interface Upload extends UploadPlan {
  key: string;
  uploadId: string;
  initiatedAt: Date;
}

export interface UploadedPart extends Digests {
  number: number;
  size: number;
  modifiedAt: Date;
  blobId: string;
}

export function toUpload({ key, uploadId, initiatedAt, plan }: S3Upload): Upload {
  return { ...(JSON.parse(plan) as UploadPlan), key, uploadId, initiatedAt };
}

export function toUploadedPart({ number, size, etag, checksums, modifiedAt, blobId }: S3UploadPart): UploadedPart {
  return {
    number,
    size: Number(size),
    etag,
    checksums: JSON.parse(checksums) as Digests['checksums'],
    modifiedAt,
    blobId,
  };
}

/** Only CRCs can be combined into a checksum of the whole, and CRC64NVME is never composite. */
export function chooseChecksum(name: string | undefined, asked: ChecksumType | undefined): UploadChecksum | undefined {
  if (name === undefined && asked !== undefined) {
    throw invalidRequest('The x-amz-checksum-type header can only be used with the x-amz-checksum-algorithm header.');
  }
  const algorithm = parseAlgorithm(name);
  if (!algorithm) {
    return undefined;
  }
  const type = asked ?? (algorithm === 'CRC64NVME' ? 'FULL_OBJECT' : 'COMPOSITE');
  if (type === 'FULL_OBJECT' ? ALGORITHMS[algorithm].polynomial === undefined : algorithm === 'CRC64NVME') {
    throw invalidRequest(
      `The ${type} checksum type cannot be used with the ${algorithm.toLowerCase()} checksum algorithm.`,
    );
  }
  return { algorithm, type };
}

export function parseAlgorithm(name: string | undefined): Algorithm | undefined {
  const algorithm = ALGORITHM_NAMES.find((known) => known === name?.toUpperCase());
  if (name !== undefined && !algorithm) {
    throw invalidRequest(
      `Checksum algorithm provided is unsupported. Please try again with any of the valid types: [${ALGORITHM_NAMES.join(', ')}]`,
    );
  }
  return algorithm;
}

/** The checksum of a part in the algorithm that the client chose for its upload. */
export function partChecksum({ checksum }: Upload, { checksums }: Digests): ChecksumMembers {
  return checksumMember(checksum?.algorithm, checksum && checksums[checksum.algorithm]);
}

export function describeUpload({ initiator, template, checksum }: Upload): MultipartUpload {
  return {
    Initiator: initiator,
    Owner: ownerOf(template.ownerAccountId),
    StorageClass: template.storageClass,
    ChecksumAlgorithm: checksum?.algorithm,
    ChecksumType: checksum?.type,
  };
}
