import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { copyFile } from 'node:fs/promises';
import { Blobs, Database } from '../../storage/index.js';
import { StateStore } from '../../storage/state/state.store.js';
import { AdminError } from '../admin-error.js';
import { checked } from '../admin-input.js';
import type { Snapshot } from './snapshot.js';
import { SnapshotStore, type SnapshotRow } from './snapshot.store.js';
import { StateReplacer } from './state-replacer.js';

const snapshotName = Joi.string().max(200).required().label("A snapshot's name");

const describe = ({ name, createdAt }: SnapshotRow): Snapshot => ({
  name,
  createdAt: new Date(createdAt).toISOString(),
});

/** A snapshot is an image of the rows. It shares blobs with the live state, so large objects cost it nothing. */
@Injectable()
export class SnapshotService {
  constructor(
    private readonly snapshots: SnapshotStore,
    private readonly state: StateStore,
    private readonly replacer: StateReplacer,
    private readonly blobs: Blobs,
    private readonly database: Database,
  ) {}

  async save(name: string): Promise<Snapshot> {
    checked(snapshotName, name);
    return this.withNewBlob(async (blobId) => {
      const snapshot = { name, createdAt: Date.now(), blobId };
      await this.database.transaction(async () => {
        await this.state.save(this.blobs.pathOf(blobId));
        await this.keep(snapshot);
      });
      return describe(snapshot);
    });
  }

  async list(): Promise<Snapshot[]> {
    return (await this.database.transaction(() => this.snapshots.list())).map(describe);
  }

  restore(name: string): Promise<void> {
    return this.replacer.replace(async () => {
      const snapshot = await this.upToDate(await this.get(name));
      await this.state.load(this.blobs.pathOf(snapshot.blobId), 'replace');
    });
  }

  delete(name: string): Promise<void> {
    return this.database.transaction(async () => this.snapshots.remove((await this.get(name)).name));
  }

  private async get(name: string): Promise<SnapshotRow> {
    const snapshot = await this.snapshots.find(checked(snapshotName, name));
    if (!snapshot) {
      throw new AdminError(`There is no snapshot named ${name}.`, 404);
    }
    return snapshot;
  }

  /** An earlier release's snapshot is migrated once, in a copy, as blobs never change. */
  private async upToDate(snapshot: SnapshotRow): Promise<SnapshotRow> {
    if (!(await this.state.isOutdated(this.blobs.pathOf(snapshot.blobId)))) {
      return snapshot;
    }
    return this.withNewBlob(async (blobId) => {
      await copyFile(this.blobs.pathOf(snapshot.blobId), this.blobs.pathOf(blobId));
      await this.state.upgrade(this.blobs.pathOf(blobId));
      await this.keep({ ...snapshot, blobId });
      return { ...snapshot, blobId };
    });
  }

  private async keep(snapshot: SnapshotRow): Promise<void> {
    await this.snapshots.save(snapshot, await this.state.blobIdsIn(this.blobs.pathOf(snapshot.blobId)));
  }

  private async withNewBlob<Result>(use: (blobId: string) => Promise<Result>): Promise<Result> {
    const blob = this.blobs.reserve();
    try {
      return await use(blob.blobId);
    } finally {
      blob.release();
    }
  }
}
