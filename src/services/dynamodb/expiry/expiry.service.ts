import type { TimeToLiveSpecification } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../../../audit/index.js';
import { Clock, HOUR } from '../../../platform/index.js';
import { Slice } from '../../../platform/slice.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid } from '../dynamodb.errors.js';
import { Indexer } from '../items/indexer.js';
import { ItemWriter } from '../items/item-writer.js';
import { ItemStore } from '../items/item.store.js';
import { justAfter } from '../keys/key-encoding.js';
import { TableRowService } from '../tables/table-row.service.js';
import { Table } from '../tables/table.entity.js';
import { itemSize } from '../values/size.js';
import { ExpiryTimer } from './expiry-timer.js';

/** So few are swept in one go, however slow the machine. */
const EXPIRED_AT_LEAST = 100;

@Injectable()
export class ExpiryService {
  constructor(
    private readonly tableRows: TableRowService,
    private readonly items: ItemStore,
    private readonly writer: ItemWriter,
    private readonly indexer: Indexer,
    private readonly timer: ExpiryTimer,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async configure(table: Table, { Enabled, AttributeName }: Valid<TimeToLiveSpecification>): Promise<void> {
    const { attribute, changedAt = -Infinity } = table.definition.timeToLive ?? {};
    const now = this.clock.now();
    if (attribute !== undefined && attribute !== AttributeName) {
      throw invalid(`TimeToLive is active on a different AttributeName: current AttributeName is ${attribute}`);
    }
    if (Enabled === (attribute !== undefined)) {
      throw invalid(`TimeToLive is already ${Enabled ? 'enabled' : 'disabled'}`);
    }
    if (now < changedAt + HOUR) {
      throw invalid('Time to live has been modified multiple times within a fixed interval');
    }
    const updated = await this.tableRows.redefine(table, {
      timeToLive: { attribute: Enabled ? AttributeName : undefined, changedAt: now },
    });
    await this.indexer.reconcile(table.orderings, updated);
    await this.sweep(updated);
  }

  /** Deletes a slice of the items whose time has come, and sets the job for the next. */
  async sweep(table: Table): Promise<void> {
    const count = await this.deleteExpired(table);
    if (count > 0) {
      const { accountId, region } = table.row;
      this.audit.note(
        { service: 'dynamodb', accountId, region },
        {
          action: 'Expire',
          resource: table.arn,
          remarks: [`The time to live of ${count} item${count === 1 ? '' : 's'} has ended`],
        },
      );
    }
  }

  private async deleteExpired(table: Table): Promise<number> {
    const { expiry, id: tableId } = table;
    if (!expiry) {
      return 0;
    }
    const slice = new Slice();
    const now = this.clock.now();
    let range = expiry.pendingAt(now);
    for (let expired = 0; ; expired += 1) {
      const [next] = await this.items.read({ tableId, indexName: expiry.name, range, limit: 1, maxBytes: Infinity });
      const dueAt = next && expiry.timeOf(next.item, now);
      if (!next || dueAt === undefined) {
        return expired;
      }
      if (dueAt > now || (expired >= EXPIRED_AT_LEAST && slice.isOver)) {
        await this.timer.setNoLaterThan(table, dueAt);
        return expired;
      }
      const position = table.key.positionOf(next.item);
      await this.writer.commit(
        { table, position, before: { position, item: next.item, size: itemSize(next.item) }, after: undefined },
        'expiry',
      );
      range = { from: justAfter(next.position), to: range.to };
    }
  }
}
