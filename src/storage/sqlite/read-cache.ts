import type { Lookup, Scalar } from '../statement.js';

const MAX_BYTES = 8 * 1024 * 1024;
const BYTES_PER_ENTRY = 200;

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) {
    return value.reduce<number>((total, column) => total + sizeOf(column), 0);
  }
  return typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 8;
}

/** The rows that were looked up since the last write or rollback. Any of those empties it, so it is never wrong. */
export class ReadCache {
  private readonly rows = new Map<string, unknown>();
  private bytes = 0;
  private statements = 0;

  /** `statement` answers at once, as SQLite's do, with a plucked or a raw row. */
  around<Parameters extends Scalar[], Row>(statement: Lookup<Parameters, Row>): Lookup<Parameters, Row> {
    const id = this.statements++;
    return {
      get: (...parameters) => {
        const key = JSON.stringify([id, ...parameters]);
        return (this.rows.get(key) ?? this.keep(key, statement.get(...parameters))) as Row | undefined;
      },
    };
  }

  clear(): void {
    if (this.bytes > 0) {
      this.rows.clear();
      this.bytes = 0;
    }
  }

  private keep(key: string, row: unknown): unknown {
    if (this.bytes > MAX_BYTES) {
      this.clear();
    }
    if (row !== undefined) {
      this.rows.set(key, row);
      this.bytes += BYTES_PER_ENTRY + key.length + sizeOf(row);
    }
    return row;
  }
}
