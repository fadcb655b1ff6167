import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, mkdirSync, mkdtempSync, statSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { BackgroundWork } from '../../platform/index.js';
import { Slice } from '../../platform/slice.js';
import { Holds, type BlobHold, type Blobs, type Chunks, type WrittenBlob } from '../blobs.js';
import { Database } from '../database.js';
import { damagedBlob } from '../storage-failure.js';
import type { BlobReferencesStore } from './blob-references.store.js';

const BUFFER_BYTES = 256 * 1024;
const BLOB_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Each blob is a file, beside the state file or in a temporary folder. */
export class FileBlobs implements Blobs {
  private readonly holds = new Holds((blobId) => this.suspect(blobId));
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

  write(source: Chunks): Promise<WrittenBlob> {
    return this.writeFile((path) =>
      pipeline(source, createWriteStream(path, { flags: 'wx', highWaterMark: BUFFER_BYTES })),
    );
  }

  async writeFile(fill: (path: string) => Promise<void>): Promise<WrittenBlob> {
    const blobId = randomUUID();
    const hold = this.hold([blobId]);
    try {
      await fill(this.pathOf(blobId));
      return { ...hold, blobId, size: await this.sizeOf(blobId) };
    } catch (error) {
      hold.release();
      throw error;
    }
  }

  withFile<Result>(blobId: string, use: (path: string) => Promise<Result>): Promise<Result> {
    return use(this.pathOf(blobId));
  }

  async sizeOf(blobId: string): Promise<number> {
    return statSync(this.pathOf(blobId)).size;
  }
  async *read(blobId: string, range: { start: number; end: number }): AsyncGenerator<Buffer> {
    const path = this.pathOf(blobId);
    // Files are not synced, so a power cut can leave a row whose file is short or missing.
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) <= range.end) {
      throw damagedBlob(path);
    }
    yield* createReadStream(path, { ...range, highWaterMark: BUFFER_BYTES });
  }

  private pathOf(blobId: string): string {
    if (!BLOB_ID.test(blobId)) {
      throw new Error('A row names a malformed blob id');
    }
    return join(this.openFolder(), blobId);
  }

  hold(blobIds: string[]): BlobHold {
    return this.holds.add(blobIds);
  }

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
