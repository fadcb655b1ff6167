import { Injectable } from '@nestjs/common';
import type { Writable } from 'node:stream';
import { Blobs, Database, type BlobHold, type WrittenBlob } from '../../storage/index.js';
import { upgradeImage } from '../../storage/state/state-image.js';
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
    const holds: BlobHold[] = [];
    try {
      let blobIds: string[] = [];
      const image = await this.blobs.writeFile((path) =>
        this.database.alone(async () => {
          await this.state.save(path);
          blobIds = this.state.blobIdsIn(path);
          holds.push(this.blobs.hold(blobIds));
        }),
      );
      holds.push(image);
      await writeArchive(
        [this.fileOf(IMAGE, image.blobId), ...blobIds.map((blobId) => this.fileOf(BLOBS + blobId, blobId))],
        destination,
      );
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

  private fileOf(name: string, blobId: string): ArchiveFile {
    return {
      name,
      size: () => this.blobs.sizeOf(blobId),
      content: (size) => (size === 0 ? [] : this.blobs.read(blobId, { start: 0, end: size - 1 })),
    };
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
    await this.blobs.withFile(blobIdOf(IMAGE), async (image) => {
      upgradeImage(image);
      const renamed = new Map(this.state.blobIdsIn(image).map((blobId) => [blobId, blobIdOf(BLOBS + blobId)]));
      await this.replacer.replace(() => this.state.load(image, mode, renamed), { isMerge: mode === 'merge' });
    });
  }
}
