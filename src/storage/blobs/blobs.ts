import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, mkdirSync, mkdtempSync, statSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { BackgroundWork } from '../../platform/index.js';
import { Slice } from '../../platform/slice.js';
import { Database } from '../database.js';
import { damagedBlob } from '../storage-failure.js';
import { BlobReferencesStore } from './blob-references.store.js';

/** Keeps blobs on disk, whether or not a row names them, until it is released. */
export interface BlobHold {
  release(): void;
}

export interface WrittenBlob extends BlobHold {
  blobId: string;
  size: number;
}

const BUFFER_BYTES = 256 * 1024;
const BLOB_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Immutable files for large bodies. Nobody deletes one: it goes once no row names it and nobody holds it. */
@Injectable()
export class Blobs {
  private readonly holds = new Map<string, number>();
  private readonly suspects = new Set<string>();
  private folder: string | undefined;
  private isCollecting = false;

  constructor(
    private readonly database: Database,
    private readonly references: BlobReferencesStore,
    private readonly background: BackgroundWork,
  ) {
    references.onDropped((blobId) => this.suspect(blobId));
  }

  /** Call outside any transaction. Release the result once its row has committed, or has failed to. */
  async write(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<WrittenBlob> {
    const blobId = randomUUID();
    const file = createWriteStream(this.pathOf(blobId), { flags: 'wx', highWaterMark: BUFFER_BYTES });
    const hold = this.hold([blobId]);
    try {
      await pipeline(source, file);
      return { ...hold, blobId, size: file.bytesWritten };
    } catch (error) {
      hold.release();
      throw error;
    }
  }

  /** For a file that a library writes by its path. */
  reserve(): BlobHold & { blobId: string } {
    const blobId = randomUUID();
    return { ...this.hold([blobId]), blobId };
  }

  /** `end` is inclusive. Hold the blob, from the transaction that found it, until the reading ends. */
  async *read(blobId: string, range: { start: number; end: number }): AsyncGenerator<Buffer> {
    const path = this.pathOf(blobId);
    // Files are not synced, so a power cut can leave a row whose file is short or missing.
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) <= range.end) {
      throw damagedBlob(path);
    }
    yield* createReadStream(path, { ...range, highWaterMark: BUFFER_BYTES });
  }

  pathOf(blobId: string): string {
    if (!BLOB_ID.test(blobId)) {
      throw new Error('A row names a malformed blob id');
    }
    return join(this.openFolder(), blobId);
  }

  hold(blobIds: string[]): BlobHold {
    const held = [...blobIds];
    held.forEach((blobId) => this.holds.set(blobId, (this.holds.get(blobId) ?? 0) + 1));
    return { release: () => held.splice(0).forEach((blobId) => this.letGo(blobId)) };
  }

  /** Removes the files that a crash left without a row. */
  sweepOrphans(): void {
    const { path } = this.database;
    if (path === undefined || !existsSync(`${path}.blobs`)) {
      return;
    }
    this.background.run('Sweeping orphaned blobs', async () => {
      const names = await readdir(this.openFolder());
      names.filter((name) => BLOB_ID.test(name)).forEach((blobId) => this.suspect(blobId));
    });
  }

  async close(): Promise<void> {
    if (this.database.path === undefined && this.folder !== undefined) {
      await rm(this.folder, { recursive: true, force: true });
    }
  }

  private openFolder(): string {
    if (this.folder === undefined) {
      const { path } = this.database;
      const folder = path === undefined ? mkdtempSync(join(tmpdir(), 'local-aws-')) : `${path}.blobs`;
      mkdirSync(folder, { recursive: true });
      this.folder = folder;
    }
    return this.folder;
  }

  private letGo(blobId: string): void {
    const remaining = (this.holds.get(blobId) ?? 1) - 1;
    if (remaining > 0) {
      this.holds.set(blobId, remaining);
      return;
    }
    this.holds.delete(blobId);
    this.suspect(blobId);
  }

  private suspect(blobId: string): void {
    this.suspects.add(blobId);
    if (!this.isCollecting) {
      this.isCollecting = true;
      this.background.run('Removing unused blobs', () => this.collect());
    }
  }

  private async collect(): Promise<void> {
    // Suspects are reported from inside a statement, when the connection is busy.
    try {
      do {
        await setImmediate();
        for (const blobId of await this.database.transaction(() => this.takeUnused())) {
          await rm(this.pathOf(blobId), { force: true });
        }
      } while (this.suspects.size > 0);
    } finally {
      this.isCollecting = false;
    }
  }

  private async takeUnused(): Promise<string[]> {
    const slice = new Slice();
    const unused: string[] = [];
    for (const blobId of this.suspects) {
      if (slice.isOver) {
        break;
      }
      this.suspects.delete(blobId);
      if (!this.holds.has(blobId) && !(await this.references.isNamed(blobId))) {
        unused.push(blobId);
      }
    }
    return unused;
  }
}
