import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { clearInterval, setInterval } from 'node:timers';
import { SECOND, type BackgroundWork } from '../../platform/index.js';
import { Holds, type BlobHold, type Blobs, type Chunks, type WrittenBlob } from '../blobs.js';
import { damagedBlob } from '../storage-failure.js';
import type { PostgresPeers } from './postgres-peers.js';
import { withTemporaryFile } from './temporary-file.js';

const CHUNK_BYTES = 1024 * 1024;
const SWEEP_MS = 30 * SECOND;
/** Several sweeps long, as each renews it for the blobs that are held. */
const LEASE = "now() + interval '3 minutes'";

/** All but the last are full, so that an offset tells its chunk. A chunk is overwritten by the next. */
async function* chunksOf(source: Chunks): AsyncGenerator<Buffer> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let filled = 0;
  for await (const piece of source) {
    for (let taken = 0; taken < piece.length;) {
      const part = piece.subarray(taken, taken + CHUNK_BYTES - filled);
      chunk.set(part, filled);
      taken += part.length;
      filled = (filled + part.length) % CHUNK_BYTES;
      yield* filled === 0 ? [chunk] : [];
    }
  }
  yield* filled > 0 ? [chunk.subarray(0, filled)] : [];
}

/** Each blob is rows of a mebibyte, written and read outside transactions. One that no row names lives on a lease. */
export class ChunkBlobs implements Blobs {
  private readonly holds = new Holds();
  private sweeper: NodeJS.Timeout | undefined;

  constructor(
    private readonly peers: PostgresPeers,
    private readonly namingTables: string[],
    private readonly background: BackgroundWork,
  ) {}

  async write(source: Chunks): Promise<WrittenBlob> {
    const blobId = randomUUID();
    const hold = this.hold([blobId]);
    try {
      await this.peers.send({ name: 'new blob', text: `INSERT INTO _blob VALUES ($1, ${LEASE})`, values: [blobId] });
      let size = 0;
      for await (const chunk of chunksOf(source)) {
        await this.peers.send({
          name: 'new chunk',
          text: 'INSERT INTO _blob_chunk VALUES ($1, $2, $3)',
          values: [blobId, size, chunk],
        });
        size += chunk.length;
      }
      return { ...hold, blobId, size };
    } catch (error) {
      hold.release();
      throw error;
    }
  }

  writeFile(fill: (path: string) => Promise<void>): Promise<WrittenBlob> {
    return withTemporaryFile(async (path) => {
      await fill(path);
      return this.write(createReadStream(path));
    });
  }

  async *read(blobId: string, { start, end }: { start: number; end: number }): AsyncGenerator<Buffer> {
    const text = 'SELECT substr(bytes, $3, $4) FROM _blob_chunk WHERE id = $1 AND start = $2';
    for (let offset = start; offset <= end;) {
      const within = offset % CHUNK_BYTES;
      const length = Math.min(CHUNK_BYTES - within, end + 1 - offset);
      const { rows } = await this.peers.send({
        name: 'chunk',
        text,
        values: [blobId, offset - within, within + 1, length],
      });
      const bytes = rows[0]?.[0] as Buffer | undefined;
      if (bytes?.length !== length) {
        throw damagedBlob(blobId);
      }
      yield bytes;
      offset += length;
    }
  }

  withFile<Result>(blobId: string, use: (path: string) => Promise<Result>): Promise<Result> {
    return withTemporaryFile(async (path) => {
      await pipeline(this.read(blobId, { start: 0, end: (await this.sizeOf(blobId)) - 1 }), createWriteStream(path));
      return use(path);
    });
  }

  async sizeOf(blobId: string): Promise<number> {
    const { rows } = await this.peers.send({
      text: 'SELECT coalesce(sum(length(bytes)), 0) FROM _blob_chunk WHERE id = $1',
      values: [blobId],
    });
    return Number(rows[0]?.[0]);
  }

  hold(blobIds: string[]): BlobHold {
    return this.holds.add(blobIds);
  }

  sweepOrphans(): void {
    const sweep = (): void => this.background.run('Removing unused blobs', () => this.sweep());
    this.sweeper = setInterval(sweep, SWEEP_MS).unref();
    sweep();
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
  }

  /** A blob that has lost its last name gets a lease first, which covers a reader on any instance until that renews it. */
  private async sweep(): Promise<void> {
    const isUnnamed = this.namingTables
      .map((table) => `NOT EXISTS (SELECT FROM "${table}" WHERE "blobId" = _blob.id)`)
      .join(' AND ');
    const unlocked = (condition: string): string =>
      `id IN (SELECT id FROM _blob WHERE ${condition} FOR NO KEY UPDATE SKIP LOCKED)`;
    await this.peers.send({
      text: `UPDATE _blob SET "keptUntil" = NULL WHERE ${unlocked(`"keptUntil" IS NOT NULL AND NOT (${isUnnamed})`)}`,
    });
    await this.peers.send({
      text: `UPDATE _blob SET "keptUntil" = ${LEASE} WHERE ${unlocked('id = ANY($1)')}`,
      values: [this.holds.ids],
    });
    await this.peers.send({
      text: `UPDATE _blob SET "keptUntil" = ${LEASE} WHERE ${unlocked(`"keptUntil" IS NULL AND ${isUnnamed}`)}`,
    });
    await this.peers.send({ text: `DELETE FROM _blob WHERE ${unlocked(`"keptUntil" < now() AND ${isUnnamed}`)}` });
  }
}
