import { Injectable } from '@nestjs/common';
import { Database } from '../../storage/index.js';

export interface SnapshotRow {
  name: string;
  createdAt: number;
  /** Of its image. */
  blobId: string;
}

export abstract class SnapshotStore {
  /** Replaces the snapshot of that name. `blobIds` are those that its image names. */
  abstract save(snapshot: SnapshotRow, blobIds: string[]): Promise<void>;
  abstract list(): Promise<SnapshotRow[]>;
  abstract find(name: string): Promise<SnapshotRow | undefined>;
  abstract remove(name: string): Promise<void>;
}

@Injectable()
export class SqlSnapshotStore implements SnapshotStore {
  constructor(private readonly database: Database) {}

  async save({ name, createdAt, blobId }: SnapshotRow, blobIds: string[]): Promise<void> {
    await this.remove(name);
    await this.database
      .prepare<unknown[]>('INSERT INTO _snapshot (name, createdAt, blobId) VALUES (?, ?, ?)')
      .run(name, createdAt, blobId);
    await this.database.insertAll(
      { name: '_snapshot_blob', columns: ['name', 'blobId'] },
      blobIds.map((kept) => [name, kept]),
    );
  }

  async list(): Promise<SnapshotRow[]> {
    return this.database.prepare<[], SnapshotRow>('SELECT * FROM _snapshot ORDER BY name').all();
  }

  async find(name: string): Promise<SnapshotRow | undefined> {
    return this.database.prepare<[string], SnapshotRow>('SELECT * FROM _snapshot WHERE name = ?').get(name);
  }

  async remove(name: string): Promise<void> {
    await this.database.prepare<[string]>('DELETE FROM _snapshot WHERE name = ?').run(name);
  }
}
