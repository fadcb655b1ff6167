import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { copyFile } from 'node:fs/promises';
import { Blobs, Database } from '../../storage/index.js';
import { isOutdated, readImage, upgradeImage } from '../../storage/state/state-image.js';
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
    return describe(
      await this.database.alone(() => this.keep({ name, createdAt: Date.now() }, (path) => this.state.save(path))),
    );
  }

  async list(): Promise<Snapshot[]> {
    return (await this.database.transaction(() => this.snapshots.list())).map(describe);
  }

  restore(name: string): Promise<void> {
    return this.replacer.replace(async () => {
      const snapshot = await this.get(name);
      const load = (path: string): Promise<void> => this.state.load(path, 'replace');
      await this.blobs.withFile(snapshot.blobId, async (path) => {
        if (!readImage(path, isOutdated)) {
          return load(path);
        }
        // An earlier release's snapshot is migrated once, in a copy, as blobs never change.
        await this.keep(snapshot, async (copy) => {
          await copyFile(path, copy);
          upgradeImage(copy);
          await load(copy);
        });
      });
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

  /** Call inside a transaction. */
  private async keep(
    { name, createdAt }: Omit<SnapshotRow, 'blobId'>,
    writeImage: (path: string) => Promise<void>,
  ): Promise<SnapshotRow> {
    let named: string[] = [];
    const image = await this.blobs.writeFile(async (path) => {
      await writeImage(path);
      named = this.state.blobIdsIn(path);
    });
    const snapshot = { name, createdAt, blobId: image.blobId };
    await this.snapshots.save(snapshot, named).finally(() => image.release());
    return snapshot;
  }
}
