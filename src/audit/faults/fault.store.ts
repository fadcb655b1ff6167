import { ServiceError } from '../../conventions/index.js';
import type { Database } from '../../storage/index.js';
import type { Peers } from '../../storage/peers.js';
import type { Fault } from './fault.js';

export interface ArmedFault {
  readonly fault: Fault;
  readonly error: ServiceError | undefined;
}

/** Faults stand outside transactions, since a strike must count although its call rolls back, and outside snapshots. */
export abstract class FaultStore {
  /** In the order of their adding. Their `hits` may lag. */
  armed: ArmedFault[] = [];

  abstract add(armed: ArmedFault): Promise<void>;
  abstract list(): Promise<Fault[]>;
  /** Resolves to whether there was any. */
  abstract remove(ids: string[]): Promise<boolean>;
  /** How often its probability has been drawn before. */
  abstract nextDraw(id: string): Promise<number>;
  /** Resolves to its hits, this one included, or to nothing if it has been used up. */
  abstract hit(fault: Fault): Promise<number | undefined>;
}

export class MemoryFaultStore extends FaultStore {
  private readonly draws = new Map<string, number>();

  async add(armed: ArmedFault): Promise<void> {
    this.armed = [...this.armed, armed];
  }

  async list(): Promise<Fault[]> {
    return this.armed.map(({ fault }) => ({ ...fault }));
  }

  async remove(ids: string[]): Promise<boolean> {
    const count = this.armed.length;
    this.armed = this.armed.filter(({ fault }) => !ids.includes(fault.id));
    ids.forEach((id) => this.draws.delete(id));
    return this.armed.length < count;
  }

  async nextDraw(id: string): Promise<number> {
    const draws = this.draws.get(id) ?? 0;
    this.draws.set(id, draws + 1);
    return draws;
  }

  async hit(fault: Fault): Promise<number | undefined> {
    return fault.hits === fault.times ? undefined : ++fault.hits;
  }
}

interface Content {
  fault: Fault;
  error?: { code: string; message: string; status?: number };
}

type Row = { content: string; hits: number };

const SELECT = 'SELECT content, hits FROM _fault ORDER BY addedAt';

function armedOf({ content, hits }: Row): ArmedFault {
  const { fault, error } = JSON.parse(content) as Content;
  return {
    fault: { ...fault, hits },
    error: error && new ServiceError(error.code, error.message, { status: error.status }),
  };
}

/** A strike may come inside a transaction, so no method waits for one. */
export class SharedFaultStore extends FaultStore {
  constructor(
    private readonly peers: Peers,
    database: Database,
  ) {
    super();
    const select = database.prepare<[], Row>(SELECT);
    database.onDiscard(async () => {
      this.armed = (await select.all()).map(armedOf);
    });
  }

  async add({ fault, error }: ArmedFault): Promise<void> {
    const content: Content = {
      fault,
      error: error && { code: error.code, message: error.message, status: error.details.status },
    };
    const insert = 'INSERT INTO _fault (id, content, hits, draws) VALUES (?, ?, 0, 0)';
    await this.peers.prepare<[string, string]>(insert).run(fault.id, JSON.stringify(content));
    await this.changed();
  }

  async list(): Promise<Fault[]> {
    return (await this.peers.prepare<[], Row>(SELECT).all()).map((row) => armedOf(row).fault);
  }

  async remove(ids: string[]): Promise<boolean> {
    const { changes } = await this.peers.prepare<[string[]]>('DELETE FROM _fault WHERE id = ANY(?)').run(ids);
    await (changes > 0 ? this.changed() : undefined);
    return changes > 0;
  }

  async nextDraw(id: string): Promise<number> {
    const update = 'UPDATE _fault SET draws = draws + 1 WHERE id = ? RETURNING draws - 1';
    return (await this.peers.prepare<[string], number>(update).pluck().get(id)) ?? 0;
  }

  async hit({ id, times }: Fault): Promise<number | undefined> {
    const update = 'UPDATE _fault SET hits = hits + 1 WHERE id = ? AND hits < CAST(? AS BIGINT) RETURNING hits';
    return this.peers
      .prepare<[string, number], number>(update)
      .pluck()
      .get(id, times ?? Number.MAX_SAFE_INTEGER);
  }

  private async changed(): Promise<void> {
    await this.peers.invalidate();
    this.armed = (await this.peers.prepare<[], Row>(SELECT).all()).map(armedOf);
  }
}
