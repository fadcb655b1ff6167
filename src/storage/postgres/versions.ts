import pg from 'pg';

// `_version` has a row for each lock under which cached rows were changed, and one for each replacement of the state.

export const SUM_OF_VERSIONS = 'SELECT coalesce(sum(version), 0) FROM _version';
const REPLACED = 'replaced ';

export const replacementOf = (accountId = ''): string => REPLACED + accountId;

export const raising = (id: string): string =>
  `INSERT INTO _version VALUES (${pg.escapeLiteral(id)}, 1) ON CONFLICT (id) DO UPDATE SET version = _version.version + 1`;

/** The versions that this instance's caches are good for. Versions only rise, so their sum tells of any change. */
export class Versions {
  private known = new Map<string, number>();
  private sum: number | undefined;

  areCurrent(storedSum: unknown): boolean {
    return storedSum === this.sum;
  }

  /** After a rollback, the caches may hold what was never stored. */
  doubt(): void {
    this.sum = undefined;
  }

  /** For this instance's own commit. */
  raise(ids: Set<string>): void {
    ids.forEach((id) => this.known.set(id, (this.known.get(id) ?? 0) + 1));
    this.sum = this.sum === undefined ? undefined : this.sum + ids.size;
  }

  /** Returns the accounts whose state was replaced meanwhile, with undefined for all. */
  adopt(stored: [id: string, version: number][]): (string | undefined)[] {
    const replaced = stored.filter(([id, version]) => id.startsWith(REPLACED) && version !== this.known.get(id));
    this.known = new Map(stored);
    this.sum = stored.reduce((sum, [, version]) => sum + version, 0);
    return replaced.map(([id]) => id.slice(REPLACED.length) || undefined);
  }
}
