import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Clock } from '../../../platform/index.js';
import { Database } from '../../../storage/index.js';
import type { ItemChange } from '../items/item-change.js';
import { itemsEqual } from '../values/compare.js';
import { itemToJson } from '../values/item-json.js';
import { itemSize } from '../values/size.js';
import { RecordStore, type RecordContent } from './record.store.js';
import { StreamService } from './stream.service.js';

function eventNameOf({ before, after }: ItemChange): RecordContent['eventName'] {
  if (!before) {
    return 'INSERT';
  }
  return after ? 'MODIFY' : 'REMOVE';
}

@Injectable()
export class StreamRecorder {
  constructor(
    private readonly records: RecordStore,
    private readonly streams: StreamService,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** A write that changes nothing leaves no record. */
  async record(change: ItemChange, cause?: 'expiry'): Promise<void> {
    const { table, before, after } = change;
    const { arn, viewType } = table.definition.stream ?? {};
    const item = (after ?? before)?.item;
    if (!arn || !viewType || !item || itemsEqual(before?.item, after?.item)) {
      return;
    }
    const keys = table.keyOf(item);
    const oldImage = viewType.includes('OLD') ? before : undefined;
    const newImage = viewType.includes('NEW') ? after : undefined;
    const now = this.clock.now();
    await this.records.append(arn, now, {
      eventId: randomUUID().replaceAll('-', ''),
      eventName: eventNameOf(change),
      keys: itemToJson(keys),
      oldImage: oldImage && itemToJson(oldImage.item),
      newImage: newImage && itemToJson(newImage.item),
      size: itemSize(keys) + (oldImage?.size ?? 0) + (newImage?.size ?? 0),
      isExpiry: cause === 'expiry' || undefined,
      cause: this.database.cause,
    });
    await this.streams.trimADayAfter(now, arn, table.row);
  }
}
