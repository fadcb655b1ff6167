/** Keeps blobs, whether or not a row names them, until it is released. */
export interface BlobHold {
  release(): void;
}

export interface WrittenBlob extends BlobHold {
  blobId: string;
  size: number;
}

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Immutable content for large bodies. Nobody deletes a blob: it goes once no row names it and nobody holds it. */
export abstract class Blobs {
  /** Call outside any transaction. Release the result once its row has committed, or has failed to. */
  abstract write(source: Chunks): Promise<WrittenBlob>;
  /** For content that a library writes by its path. */
  abstract writeFile(fill: (path: string) => Promise<void>): Promise<WrittenBlob>;
  /** `end` is inclusive. Hold the blob, from the transaction that found it, until the reading ends. */
  abstract read(blobId: string, range: { start: number; end: number }): AsyncGenerator<Buffer>;
  /** For content that a library reads by its path. */
  abstract withFile<Result>(blobId: string, use: (path: string) => Promise<Result>): Promise<Result>;
  abstract sizeOf(blobId: string): Promise<number>;
  abstract hold(blobIds: string[]): BlobHold;
  /** Removes the blobs that a crash left without a row. */
  abstract sweepOrphans(): void;
  abstract close(): Promise<void>;
}

/** Counts the holds on each blob. */
export class Holds {
  private readonly counts = new Map<string, number>();

  constructor(private readonly onFree: (blobId: string) => void = () => undefined) {}

  get ids(): string[] {
    return [...this.counts.keys()];
  }

  has(blobId: string): boolean {
    return this.counts.has(blobId);
  }

  add(blobIds: string[]): BlobHold {
    const held = [...blobIds];
    held.forEach((blobId) => this.counts.set(blobId, (this.counts.get(blobId) ?? 0) + 1));
    return { release: () => held.splice(0).forEach((blobId) => this.letGo(blobId)) };
  }

  private letGo(blobId: string): void {
    const remaining = (this.counts.get(blobId) ?? 1) - 1;
    if (remaining > 0) {
      this.counts.set(blobId, remaining);
      return;
    }
    this.counts.delete(blobId);
    this.onFree(blobId);
  }
}
