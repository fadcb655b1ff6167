import type { StreamSpecification } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { invalid, invalidParameter } from '../dynamodb.errors.js';
import type { TableDefinition } from '../tables/table-definition.js';
import { Table } from '../tables/table.entity.js';
import { RecordStore } from './record.store.js';
import { StreamDirectory } from './stream-directory.js';
import { StreamRowService } from './stream-row.service.js';
import { RETENTION } from './stream.entity.js';

export const TRIM_STREAM = 'TrimStream';

/** The life of a table's streams. */
@Injectable()
export class StreamService {
  constructor(
    private readonly directory: StreamDirectory,
    private readonly streamRows: StreamRowService,
    private readonly records: RecordStore,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  async open(table: Table, { StreamViewType: viewType }: StreamSpecification): Promise<TableDefinition['stream']> {
    if (!viewType) {
      throw invalidParameter('StreamViewType must be specified when StreamEnabled is true');
    }
    if (table.definition.stream?.viewType) {
      throw invalid(`Table already has an enabled stream: TableName: ${table.name}`);
    }
    const { accountId, region } = table.row;
    const arn = await this.unusedArn(table, this.clock.now());
    await this.streamRows.add({
      arn,
      accountId,
      region,
      tableName: table.name,
      viewType,
      keySchema: JSON.stringify(table.definition.KeySchema),
      policy: null,
      trimmedThrough: 0n,
      createdAt: this.clock.date(),
      closedAt: null,
    });
    return { arn, viewType };
  }

  async close(table: Table): Promise<TableDefinition['stream']> {
    const { stream } = table.definition;
    if (!stream?.viewType) {
      throw invalid(`Table has no stream to disable: TableName: ${table.name}`);
    }
    await this.streamRows.save(stream.arn, { closedAt: this.clock.date() });
    await this.trimADayAfter(this.clock.now(), stream.arn, table.row);
    return { arn: stream.arn };
  }

  /** Drops the records that are a day old, and the stream itself a day after it closed. */
  async trim(arn: string): Promise<void> {
    const stream = await this.directory.find(arn);
    if (!stream) {
      return;
    }
    const horizon = this.clock.now() - RETENTION;
    const closedAt = stream.row.closedAt?.getTime();
    const oldestKept = await this.records.trim(arn, horizon);
    if (oldestKept === undefined && closedAt !== undefined && closedAt <= horizon) {
      return this.streamRows.remove(arn);
    }
    const next = oldestKept ?? closedAt;
    if (next !== undefined) {
      await this.trimADayAfter(next, arn, stream.row);
    }
  }

  trimADayAfter(time: number, arn: string, { accountId, region }: Scope): Promise<void> {
    // Rounded up, so that a busy stream is trimmed once a second and not once a record.
    const dueAt = Math.ceil((time + RETENTION) / SECOND) * SECOND;
    return this.scheduler.setNoLaterThan({
      service: 'dynamodb',
      action: TRIM_STREAM,
      key: arn,
      accountId,
      region,
      dueAt,
    });
  }

  /** The label is a time, which a frozen clock would repeat. */
  private async unusedArn(table: Table, time: number): Promise<string> {
    const arn = `${table.arn}/stream/${new Date(time).toISOString().replace('Z', '')}`;
    return (await this.directory.find(arn)) ? this.unusedArn(table, time + 1) : arn;
  }
}
