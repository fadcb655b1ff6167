import { Injectable } from '@nestjs/common';
import { BodyVerifier, type Digests, type IntegrityClaims } from '../../../protocols/body/body-verifier.js';
import { entityTooLarge } from '../../../protocols/body/body.errors.js';
import type { Algorithm } from '../../../protocols/body/checksums.js';
import { sizedWithin } from '../../../protocols/body/request-body.js';
import { Blobs, type BlobHold, type WrittenBlob } from '../../../storage/index.js';
import type { Content } from '../objects/object.entity.js';

export const MAX_BODY_BYTES = 5 * 1024 ** 3;
/** S3 gives this checksum to an object that came with none. */
export const DEFAULT_ALGORITHM = 'CRC64NVME';
/** A restore copies what rows hold, but shares blobs. */
const MAX_INLINE_BYTES = 32 * 1024;

export type Payload = Uint8Array | AsyncIterable<Uint8Array>;

export interface ReceivedContent extends Content {
  /** Release it once the object's row has committed, or has failed to. */
  hold?: BlobHold;
}

export interface ReceivedPart extends Digests, WrittenBlob {}

/** For a member that has passed the `payload` schema. */
export function payloadOf(body: unknown = ''): Payload {
  return typeof body === 'string' ? Buffer.from(body) : (body as Payload);
}

export const fitsInRow = (body: Payload): body is Uint8Array =>
  ArrayBuffer.isView(body) && body.length <= MAX_INLINE_BYTES;

export function assertAcceptableLength(length = 0): void {
  if (length > MAX_BODY_BYTES) {
    throw entityTooLarge(length, MAX_BODY_BYTES);
  }
}

async function* digesting(body: Payload, verifier: BodyVerifier): AsyncGenerator<Uint8Array> {
  for await (const chunk of sizedWithin(ArrayBuffer.isView(body) ? [body] : body, 0, MAX_BODY_BYTES)) {
    verifier.update(chunk);
    yield chunk;
  }
}

/** Takes bodies in and verifies them. Call it outside any transaction, unless the body `fitsInRow`. */
@Injectable()
export class BodyReceiver {
  constructor(private readonly blobs: Blobs) {}

  async receiveObject(body: Payload, claims: IntegrityClaims): Promise<ReceivedContent> {
    const verifier = await BodyVerifier.of(claims, body, (claimed) => claimed ?? DEFAULT_ALGORITHM);
    if (fitsInRow(body)) {
      return contentOf(verifier.update(body), body.length, body, null);
    }
    const chunks = digesting(body, verifier);
    const head: Uint8Array[] = [];
    for (let size = 0; size <= MAX_INLINE_BYTES;) {
      const next = await chunks.next();
      if (next.done) {
        return contentOf(verifier, size, Buffer.concat(head), null);
      }
      head.push(next.value);
      size += next.value.length;
    }
    return this.spool(resumed(head, chunks), (blob) => ({
      ...contentOf(verifier, blob.size, null, blob.blobId),
      hold: blob,
    }));
  }

  /** Parts always go to blobs, so that completing an upload moves no bytes. */
  async receivePart(body: Payload, claims: IntegrityClaims, algorithm: Algorithm): Promise<ReceivedPart> {
    const verifier = await BodyVerifier.of(claims, body, () => algorithm);
    return this.spool(digesting(body, verifier), (blob) => ({ ...blob, ...verifier.finish() }));
  }

  private async spool<Result>(
    chunks: AsyncIterable<Uint8Array>,
    finish: (blob: WrittenBlob) => Result,
  ): Promise<Result> {
    const blob = await this.blobs.write(chunks);
    try {
      return finish(blob);
    } catch (error) {
      blob.release();
      throw error;
    }
  }
}

async function* resumed(head: Uint8Array[], rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* head;
  yield* rest;
}

function contentOf(verifier: BodyVerifier, size: number, body: Uint8Array | null, blobId: string | null): Content {
  const { etag, checksums } = verifier.finish('hex');
  const checksumAlgorithm = verifier.claim?.algorithm ?? DEFAULT_ALGORITHM;
  return {
    size,
    etag,
    checksumAlgorithm,
    checksumType: 'FULL_OBJECT',
    checksum: checksums[checksumAlgorithm],
    body,
    blobId,
  };
}
