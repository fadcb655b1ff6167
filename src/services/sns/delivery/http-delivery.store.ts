import { Injectable } from '@nestjs/common';
import type { SnsHttpDelivery } from '../../../generated/prisma/client.js';
import { Database, type Statement } from '../../../storage/index.js';

export abstract class HttpDeliveryStore {
  abstract add(delivery: SnsHttpDelivery): Promise<void>;
  abstract find(id: string): Promise<SnsHttpDelivery | undefined>;
  abstract countFailure(id: string): Promise<void>;
  abstract remove(id: string): Promise<void>;
}

@Injectable()
export class SqlHttpDeliveryStore implements HttpDeliveryStore {
  private readonly insert: Statement<[SnsHttpDelivery]>;
  private readonly select: Statement<[string], SnsHttpDelivery>;
  private readonly increment: Statement<[string]>;
  private readonly delete: Statement<[string]>;

  constructor(database: Database) {
    this.insert = database.prepare(`INSERT INTO SnsHttpDelivery (id, subscriptionId, failures, parcel)
      VALUES (@id, @subscriptionId,  @failures, @parcel)`);
    this.select = database.prepare('SELECT * FROM SnsHttpDelivery WHERE id = ?');
    this.increment = database.prepare('UPDATE SnsHttpDelivery SET failures = failures + 1 WHERE id = ?');
    this.delete = database.prepare('DELETE FROM SnsHttpDelivery WHERE id = ?');
  }

  async add(delivery: SnsHttpDelivery): Promise<void> {
    await this.insert.run(delivery);
  }

  async find(id: string): Promise<SnsHttpDelivery | undefined> {
    return this.select.get(id);
  }

  async countFailure(id: string): Promise<void> {
    await this.increment.run(id);
  }

  async remove(id: string): Promise<void> {
    await this.delete.run(id);
  }
}
