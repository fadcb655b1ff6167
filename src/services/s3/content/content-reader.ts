import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import { Blobs } from '../../../storage/index.js';
import type { ObjectPart } from '../objects/object.entity.js';
import type { Located } from '../objects/object.service.js';
import { ObjectStore } from '../objects/object.store.js';
import { lengthOf, rangeOfPart, type ByteRange } from './byte-range.js';

type Extent = Pick<ObjectPart, 'start' | 'size' | 'blobId'>;

/** Opens content inside a transaction. A stream holds its blobs, so it survives an overwrite: read it or destroy it. */
@Injectable()
export class ContentReader {
  constructor(
    private readonly store: ObjectStore,
    private readonly blobs: Blobs,
  ) {}

  async open(
    { bucket, version }: Located,
    range = rangeOfPart({ start: 0, size: version.size }),
  ): Promise<Buffer | Readable> {
    const { blobId, size } = version;
    if (blobId !== null) {
      return this.stream([{ blobId, start: 0, size }], range);
    }
    if (version.details.upload) {
      return this.stream(await this.store.partsAcross(bucket, version, range), range);
    }
    return ((await this.store.body(bucket, version)) ?? Buffer.alloc(0)).subarray(range.start, range.end + 1);
  }

  stream(extents: Extent[], range: ByteRange): Readable {
    const hold = this.blobs.hold(extents.map(({ blobId }) => blobId));
    return Readable.from(this.chunks(extents, range), { objectMode: false }).once('close', () => hold.release());
  }

  private async *chunks(extents: Extent[], range: ByteRange): AsyncGenerator<Buffer> {
    for (const { blobId, start, size } of extents) {
      const within = { start: Math.max(0, range.start - start), end: Math.min(size - 1, range.end - start) };
      if (lengthOf(within) > 0) {
        yield* this.blobs.read(blobId, within);
      }
    }
  }
}
