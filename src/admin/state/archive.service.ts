import { Injectable } from '@nestjs/common';
import type { Writable } from 'node:stream';
import { Blobs, Database, type BlobHold, type WrittenBlob } from '../../storage/index.js';
import { StateStore, type LoadMode } from '../../storage/state/state.store.js';
import { AdminError } from '../admin-error.js';
import { BLOBS, IMAGE, readArchive, writeArchive, type ArchiveFile } from './archive-format.js';
import { StateReplacer } from './state-replacer.js';

type Entries = Map<string, WrittenBlob>;

const REASONS: Record<string, string> = {
  'incorrect header check': 'it is not a local-aws archive',
  'unexpected end of file': 'it is cut short',
  'Unexpected end of data': 'it is cut short',
};

function refusal(error: unknown): AdminError {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = REASONS[message] ?? (code?.startsWith('Z_') ? 'it is damaged' : message);
  return new AdminError(`The archive was not imported: ${reason}.`);
}

@Injectable()
export class ArchiveService {
  constructor(
    private readonly state: StateStore,
    private readonly replacer: StateReplacer,
    private readonly blobs: Blobs,
    private readonly database: Database,
  ) {}

  /** Writes the state of one moment; requests go on while it streams. */
  async export(destination: Writable): Promise<void> {
    const image = this.blobs.reserve();
    const holds: BlobHold[] = [image];
    try {
      const imagePath = this.blobs.pathOf(image.blobId);
      const files = await this.database.transaction(async () => {
        await this.state.save(imagePath);
        const blobIds = await this.state.blobIdsIn(imagePath);
        holds.push(this.blobs.hold(blobIds));
        return blobIds.map((blobId): ArchiveFile => [BLOBS + blobId, this.blobs.pathOf(blobId)]);
      });
      await writeArchive([[IMAGE, imagePath], ...files], destination);
    } finally {
      holds.forEach((hold) => hold.release());
    }
  }

  async import(source: AsyncIterable<Uint8Array>, mode: LoadMode): Promise<void> {
    const entries: Entries = new Map();
    try {
      await readArchive(source, (name, content) => this.receive(entries, name, content));
      await this.load(entries, mode);
    } catch (error) {
      throw refusal(error);
    } finally {
      entries.forEach((blob) => blob.release());
    }
  }

  /** Each entry becomes a blob with a new id, so no name from the archive is ever a path. */
  private async receive(entries: Entries, name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    if (entries.has(name) || (name !== IMAGE && !name.startsWith(BLOBS))) {
      throw new Error('it holds a file that does not belong in it');
    }
    entries.set(name, await this.blobs.write(content));
  }

  private async load(entries: Entries, mode: LoadMode): Promise<void> {
    const blobIdOf = (name: string): string => {
      const blob = entries.get(name);
      if (!blob) {
        throw new Error(`it lacks ${name}`);
      }
      return blob.blobId;
    };
    const image = this.blobs.pathOf(blobIdOf(IMAGE));
    await this.state.upgrade(image);
    const renamed = new Map((await this.state.blobIdsIn(image)).map((blobId) => [blobId, blobIdOf(BLOBS + blobId)]));
    await this.replacer.replace(() => this.state.load(image, mode, renamed), { isMerge: mode === 'merge' });
  }
}
