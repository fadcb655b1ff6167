import { Injectable } from '@nestjs/common';
import { SERVICE_IDS } from '../../platform/index.js';
import { Database, type Statement } from '../../storage/index.js';
import { StateStore } from '../../storage/state/state.store.js';
import type { Location } from './location.js';

interface LocationRow {
  accountId: string;
  region: string;
  service: string;
}

export abstract class LocationStore {
  /** By account, then region. */
  abstract list(): Promise<Location[]>;
}

/** Goes by the schema alone: a resource's table is named after its service and has the column `accountId`. */
@Injectable()
export class SqlLocationStore implements LocationStore {
  private select: Statement<[], LocationRow> | undefined;

  constructor(
    private readonly database: Database,
    private readonly state: StateStore,
  ) {}

  async list(): Promise<Location[]> {
    const locations = new Map<string, Location>();
    for (const { accountId, region, service } of await (this.select ??= this.prepare()).all()) {
      const location = locations.get(`${accountId} ${region}`) ?? {
        accountId,
        region: region || undefined,
        services: [],
      };
      location.services.push(service);
      locations.set(`${accountId} ${region}`, location);
    }
    return [...locations.values()];
  }

  private prepare(): Statement<[], LocationRow> {
    const selections = this.state.tables.flatMap(({ name, columns, owner }) => {
      const service = SERVICE_IDS.toSorted().find((id) => name.toLowerCase().startsWith(id));
      if (service === undefined || owner || !columns.includes('accountId')) {
        return [];
      }
      const region = columns.includes('region') ? 'region' : "''";
      return `SELECT accountId, ${region} AS region, '${service}' AS service FROM "${name}"`;
    });
    return this.database.prepare(`${selections.join(' UNION ')} ORDER BY accountId, region, service`);
  }
}
