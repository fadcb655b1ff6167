import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { Table } from '../tables/table.entity.js';
import type { Item } from '../values/attribute-value.js';

export const EXPIRE_ITEMS = 'ExpireItems';

/** A table has one timer, set for the first of its items to expire. */
@Injectable()
export class ExpiryTimer {
  constructor(
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  async watch(table: Table, item: Item): Promise<void> {
    const dueAt = table.expiry?.timeOf(item, this.clock.now());
    if (dueAt !== undefined) {
      await this.setNoLaterThan(table, dueAt);
    }
  }

  setNoLaterThan({ arn, row: { accountId, region } }: Table, dueAt: number): Promise<void> {
    return this.scheduler.setNoLaterThan({
      service: 'dynamodb',
      action: EXPIRE_ITEMS,
      key: arn,
      accountId,
      region,
      dueAt,
    });
  }
}
