import { Injectable } from '@nestjs/common';
import { SERVICE_IDS } from '../../platform/index.js';
import { Database, type Statement } from '../../storage/index.js';
import { readTableLayouts } from '../../storage/state/table-layout.js';
import type { Location } from './location.js';

interface LocationRow {
  accountId: string;
  region: string | null;
  services: string;
}

export abstract class LocationStore {
  /** By account, then region. */
  abstract list(): Promise<Location[]>;
}

/** Goes by the schema alone: a resource's table is named after its service and has the column `accountId`. */
@Injectable()
export class SqliteLocationStore implements LocationStore {
  private select: Statement<[], LocationRow> | undefined;

  constructor(private readonly database: Database) {}

  async list(): Promise<Location[]> {
    return (this.select ??= this.prepare()).all().map(({ accountId, region, services }) => ({
      accountId,
      region: region ?? undefined,
      services: services.split(',').sort(),
    }));
  }

  private prepare(): Statement<[], LocationRow> {
    const selections = readTableLayouts(this.database.connection).flatMap(({ name, columns, owner }) => {
      const service = SERVICE_IDS.toSorted().find((id) => name.toLowerCase().startsWith(id));
      if (service === undefined || owner || !columns.includes('accountId')) {
        return [];
      }
      const region = columns.includes('region') ? 'region' : 'NULL';
      return `SELECT accountId, ${region} AS region, '${service}' AS service FROM "${name}"`;
    });
    return this.database.prepare(`SELECT accountId, region, group_concat(service) AS services
      FROM (${selections.join(' UNION ')}) GROUP BY accountId, region ORDER BY accountId, region`);
  }
}
