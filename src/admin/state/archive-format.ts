import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import { extract, pack, type Pack } from 'tar-stream';
import { VERSION } from '../../generated/version.js';
import type { Chunks } from '../../storage/blobs.js';

/** An archive is a gzipped tar of a manifest, an image and the blobs that it names. Gzip's checksum covers it all. */
const MANIFEST = 'manifest.json';
export const IMAGE = 'state.db';
export const BLOBS = 'blobs/';
const FORMAT = 'local-aws-state';
const FORMAT_VERSION = 1;
const MAX_MANIFEST_BYTES = 4096;

export interface ArchiveFile {
  name: string;
  size(): Promise<number>;
  content(size: number): Chunks;
}
export type EntryReader = (name: string, content: AsyncIterable<Uint8Array>) => Promise<void>;

async function addFiles(tar: Pack, files: ArchiveFile[]): Promise<void> {
  tar.entry({ name: MANIFEST }, JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, writtenBy: VERSION }));
  for (const file of files) {
    const size = await file.size();
    await pipeline(Readable.from(file.content(size), { objectMode: false }), tar.entry({ name: file.name, size }));
  }
  tar.finalize();
}

export async function writeArchive(files: ArchiveFile[], destination: Writable): Promise<void> {
  const tar = pack();
  addFiles(tar, files).catch((error: unknown) => tar.destroy(error as Error));
  await pipeline(tar, createGzip({ level: constants.Z_BEST_SPEED }), destination);
}

async function checkManifest(name: string, size: number, content: AsyncIterable<Uint8Array>): Promise<void> {
  const foreign = new Error('it is not a local-aws archive');
  if (name !== MANIFEST || size > MAX_MANIFEST_BYTES) {
    throw foreign;
  }
  const chunks: Uint8Array[] = [];
  for await (const chunk of content) {
    chunks.push(chunk);
  }
  const { format, version } = JSON.parse(Buffer.concat(chunks).toString()) as { format?: unknown; version?: unknown };
  if (format !== FORMAT || typeof version !== 'number') {
    throw foreign;
  }
  if (version > FORMAT_VERSION) {
    throw new Error('it was written by a newer local-aws');
  }
}

/** Resolves only once the whole archive has proved sound. `readEntry` must consume each entry. */
export async function readArchive(source: AsyncIterable<Uint8Array>, readEntry: EntryReader): Promise<void> {
  const tar = extract();
  const unpacked = pipeline(source, createGunzip(), tar);
  // The loop below meets the same failure.
  unpacked.catch(() => undefined);
  let isFirst = true;
  for await (const entry of tar) {
    const { name, size } = entry.header;
    const content = entry as AsyncIterable<Uint8Array>;
    await (isFirst ? checkManifest(name, size, content) : readEntry(name, content));
    isFirst = false;
  }
  await unpacked;
}
