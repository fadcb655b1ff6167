import { createHash } from 'node:crypto';
import { invalidRequest } from '../rest-xml/rest-xml.errors.js';
import { parseBase64 } from '../scalars.js';
import { AwsChunkedBody } from './aws-chunked.js';
import { badChecksum, badContentMd5, invalidDigest } from './body.errors.js';
import {
  ALGORITHM_NAMES,
  ALGORITHMS,
  checksumHeader,
  checksumsIn,
  type Algorithm,
  type ChecksumMembers,
  type Hasher,
} from './checksums.js';

/** What a request says about its body. */
export interface IntegrityClaims extends ChecksumMembers {
  ContentMD5?: string;
  ChecksumAlgorithm?: Algorithm;
}

export interface Digests {
  /** The MD5 digest in hexadecimal. */
  etag: string;
  checksums: Partial<Record<Algorithm, string>>;
}

export interface ClaimedChecksum {
  algorithm: Algorithm;
  /** Undefined while it is still to come in a trailer, or when only the algorithm was named. */
  value?: string;
}

function assertWellFormed(algorithm: Algorithm, value: string, place: string): void {
  if (parseBase64(value)?.length !== ALGORITHMS[algorithm].bytes) {
    throw invalidRequest(`Value for ${checksumHeader(algorithm)} ${place} is invalid.`);
  }
}

function trailingAlgorithm(body: unknown): ClaimedChecksum[] {
  if (!(body instanceof AwsChunkedBody) || body.announcedTrailer === undefined) {
    return [];
  }
  const algorithm = ALGORITHM_NAMES.find((name) => checksumHeader(name) === body.announcedTrailer);
  if (!algorithm) {
    throw invalidRequest('The value specified in the x-amz-trailer header is not supported');
  }
  return [{ algorithm }];
}

export function claimedChecksum(claims: IntegrityClaims, body: unknown): ClaimedChecksum | undefined {
  const [claim, another]: ClaimedChecksum[] = [...checksumsIn(claims), ...trailingAlgorithm(body)];
  const named = claims.ChecksumAlgorithm?.toUpperCase();
  const algorithm = ALGORITHM_NAMES.find((name) => name === named);
  if (another) {
    throw invalidRequest('Expecting a single x-amz-checksum- header. Multiple checksum Types are not allowed.');
  }
  if (named !== undefined && (!algorithm || (claim && claim.algorithm !== algorithm))) {
    throw invalidRequest('Value for x-amz-sdk-checksum-algorithm header is invalid.');
  }
  if (claim?.value !== undefined) {
    assertWellFormed(claim.algorithm, claim.value, 'header');
  }
  return claim ?? (algorithm && { algorithm });
}

/** Digests a body as it passes, and at its end holds it to the request's claims. */
export class BodyVerifier {
  private readonly md5 = createHash('md5');

  private constructor(
    private readonly contentMd5: string | undefined,
    readonly claim: ClaimedChecksum | undefined,
    private readonly hashers: Map<Algorithm, Hasher>,
    private readonly body: unknown,
  ) {}

  /** `wanted` chooses an algorithm to compute besides the claimed one. */
  static async of(
    claims: IntegrityClaims,
    body: unknown,
    wanted?: (claimed: Algorithm | undefined) => Algorithm,
  ): Promise<BodyVerifier> {
    if (claims.ContentMD5 !== undefined && parseBase64(claims.ContentMD5)?.length !== ALGORITHMS.MD5.bytes) {
      throw invalidDigest(claims.ContentMD5);
    }
    const claim = claimedChecksum(claims, body);
    const hashers = new Map<Algorithm, Hasher>();
    for (const algorithm of [claim?.algorithm, wanted?.(claim?.algorithm)]) {
      if (algorithm && !hashers.has(algorithm)) {
        hashers.set(algorithm, await ALGORITHMS[algorithm].create());
      }
    }
    return new BodyVerifier(claims.ContentMD5, claim, hashers, body);
  }

  update(bytes: Uint8Array): this {
    this.md5.update(bytes);
    this.hashers.forEach((hasher) => hasher.update(bytes));
    return this;
  }

  /** A refusal spells the expected digest in hexadecimal for an object, and as it came for anything else. */
  finish(spelling: 'hex' | 'base64' = 'base64'): Digests {
    const md5 = this.md5.digest();
    if (this.contentMd5 !== undefined && this.contentMd5 !== md5.toString('base64')) {
      throw badContentMd5(Buffer.from(this.contentMd5, 'base64').toString(spelling), md5.toString('base64'));
    }
    const checksums: Digests['checksums'] = {};
    this.hashers.forEach((hasher, algorithm) => (checksums[algorithm] = hasher.digest().toString('base64')));
    const expected = this.claim && (this.claim.value ?? this.trailingValue(this.claim.algorithm));
    if (this.claim && expected !== undefined && expected !== checksums[this.claim.algorithm]) {
      throw badChecksum(this.claim.algorithm);
    }
    return { etag: md5.toString('hex'), checksums };
  }

  private trailingValue(algorithm: Algorithm): string | undefined {
    const value = this.body instanceof AwsChunkedBody ? this.body.trailers.get(checksumHeader(algorithm)) : undefined;
    if (value !== undefined) {
      assertWellFormed(algorithm, value, 'trailing header');
    }
    return value;
  }
}
