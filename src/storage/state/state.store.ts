import { blobIdsIn, readImage } from './state-image.js';
import type { TableLayout } from './table-layout.js';

export type LoadMode = 'replace' | 'merge';

/** All of users' state at once, whichever service owns it. `image` is the path of an SQLite file that holds such a state. */
export abstract class StateStore {
  /** Owners come before what they own. */
  abstract readonly tables: TableLayout[];
  abstract clear(): Promise<void>;
  abstract save(image: string): Promise<void>;
  /** `renamedBlobs` maps the image's blob ids to this instance's. */
  abstract load(image: string, mode: LoadMode, renamedBlobs?: ReadonlyMap<string, string>): Promise<void>;

  blobIdsIn(path: string): string[] {
    return readImage(path, (image) => blobIdsIn(image, this.tables));
  }

  /** The statements that remove an account's resources, with all that they own. Jobs are left to the scheduler. */
  protected accountDeletions(): string[] {
    return this.tables
      .filter(({ name, owner }) => !owner && name !== JOBS)
      .flatMap(({ name, columns }) => {
        const column = ACCOUNT_COLUMNS.find((candidate) => columns.includes(candidate));
        return column === undefined ? [] : `DELETE FROM ${name} WHERE ${column} = ?`;
      });
  }

  abstract clearAccount(accountId: string): Promise<void>;
}

const JOBS = 'Job';
/** The second is for rows that are an account's, but no resources of it. */
const ACCOUNT_COLUMNS = ['accountId', 'ownerAccountId'];
