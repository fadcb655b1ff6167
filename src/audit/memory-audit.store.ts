import type { Database } from '../storage/index.js';
import type { AuditEntry } from './audit-entry.js';
import type { AuditSearch, AuditStore, Positions } from './audit.store.js';

const parse = (json: string): AuditEntry => JSON.parse(json) as AuditEntry;

/** Parses only the entries whose text could match. */
function having(member: 'requestId' | 'accountId', value: string): (json: string) => boolean {
  return (json) => json.includes(value) && parse(json)[member] === value;
}

/** For state in memory. Entries are kept as JSON, since a piece of a string would keep a whole request's body alive. */
export class MemoryAuditStore implements AuditStore {
  private entries: string[] = [];
  private appended = 0;

  constructor(private readonly database: Database) {}

  async append(entries: AuditEntry[], keep: number): Promise<Positions> {
    entries.forEach((entry) => this.entries.push(JSON.stringify(entry)));
    this.entries.splice(0, this.entries.length - keep);
    this.appended += entries.length;
    return [this.appended - entries.length, this.appended];
  }

  async find(
    { service = '', action = '', afterRequestId }: AuditSearch,
    accepts: (entry: AuditEntry) => boolean,
    limit: number,
  ): Promise<AuditEntry[]> {
    const after = afterRequestId === undefined ? -1 : this.entries.findLastIndex(having('requestId', afterRequestId));
    const words = [service, action].map((word) => JSON.stringify(word).slice(1, -1));
    const found: AuditEntry[] = [];
    for (const json of this.entries.slice(after + 1).reverse()) {
      const entry = words.every((word) => json.includes(word)) && parse(json);
      if (entry && accepts(entry) && found.push(entry) >= limit) {
        break;
      }
    }
    return found;
  }

  async at([after, through]: Positions): Promise<AuditEntry[]> {
    const dropped = this.appended - this.entries.length;
    return this.entries.slice(Math.max(after - dropped, 0), Math.max(through - dropped, 0)).map(parse);
  }

  async clear(accountId?: string): Promise<void> {
    const isCleared = accountId === undefined ? () => true : having('accountId', accountId);
    this.database.afterCommit(() => (this.entries = this.entries.filter((json) => !isCleared(json))));
  }
}
