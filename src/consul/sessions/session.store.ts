import { Injectable } from '@nestjs/common';
import { Database, type Statement } from '../../storage/index.js';
import { IN_SPACE, type Space } from '../space.js';
import type { Session, SessionSettings } from './session.entity.js';

export abstract class SessionStore {
  abstract find(id: string): Promise<Session | undefined>;
  abstract list(space: Space): Promise<Session[]>;
  abstract add(session: Session): Promise<void>;
  abstract remove(session: Session, index: number): Promise<void>;
  /** When a session was last added or removed; 0 if never. */
  abstract indexOfSpace(space: Space): Promise<number>;
}

type Row = Omit<Session, 'settings'> & { settings: string };

const toSession = (row: Row): Session => ({ ...row, settings: JSON.parse(row.settings) as SessionSettings });

@Injectable()
export class SqlSessionStore implements SessionStore {
  private readonly selectOne: Statement<[string], Row>;
  private readonly selectAll: Statement<[Space], Row>;
  private readonly insert: Statement<[Row]>;
  private readonly deleteOne: Statement<[string]>;
  private readonly selectIndex: Statement<[Space], { modifyIndex: number }>;
  private readonly replaceIndex: Statement<[string, string, number]>;

  constructor(database: Database) {
    this.selectOne = database.prepare('SELECT * FROM ConsulSession WHERE id = ?');
    this.selectAll = database.prepare(`SELECT * FROM ConsulSession WHERE ${IN_SPACE} ORDER BY id`);
    this.insert = database.prepare(`INSERT INTO ConsulSession (id, datacenter, namespace, createIndex, settings)
      VALUES (@id, @datacenter, @namespace, @createIndex, @settings)`);
    this.deleteOne = database.prepare('DELETE FROM ConsulSession WHERE id = ?');
    this.selectIndex = database.prepare(`SELECT modifyIndex FROM ConsulSessionIndex WHERE ${IN_SPACE}`);
    this.replaceIndex = database.prepare(
      'REPLACE INTO ConsulSessionIndex (datacenter, namespace, modifyIndex) VALUES (?, ?, ?)',
    );
  }

  async find(id: string): Promise<Session | undefined> {
    const row = await this.selectOne.get(id);
    return row && toSession(row);
  }

  async list(space: Space): Promise<Session[]> {
    return (await this.selectAll.all(space)).map(toSession);
  }

  async add(session: Session): Promise<void> {
    await this.insert.run({ ...session, settings: JSON.stringify(session.settings) });
    await this.replaceIndex.run(session.datacenter, session.namespace, session.createIndex);
  }

  async remove(session: Session, index: number): Promise<void> {
    await this.deleteOne.run(session.id);
    await this.replaceIndex.run(session.datacenter, session.namespace, index);
  }

  async indexOfSpace(space: Space): Promise<number> {
    return (await this.selectIndex.get(space))?.modifyIndex ?? 0;
  }
}
