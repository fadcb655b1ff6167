import type { Capacity, ConsumedCapacity, ReturnConsumedCapacity } from '@aws-sdk/client-dynamodb';
import { dictionary } from '../../../conventions/index.js';
import { SecondaryIndex, Table } from '../tables/table.entity.js';
import { itemsEqual } from '../values/compare.js';
import { sumOf } from '../values/size.js';
import type { ItemChange } from './item-change.js';

const READ_UNIT_BYTES = 4096;
const WRITE_UNIT_BYTES = 1024;

const unitsOf = (bytes: number, unitBytes: number): number => Math.max(1, Math.ceil(bytes / unitBytes));

function indexWriteUnits(index: SecondaryIndex, { position, before, after }: ItemChange): number {
  const [old, entry] = [before, after].map((stored) => stored && index.entryOf(stored.item, position));
  if (!before || !after || !old || old.position !== entry?.position) {
    return sumOf([old, entry], (written) => (written ? unitsOf(written.size, WRITE_UNIT_BYTES) : 0));
  }
  return itemsEqual(index.project(before.item), index.project(after.item))
    ? 0
    : unitsOf(Math.max(old.size, entry.size), WRITE_UNIT_BYTES);
}

interface Charge {
  table: Table;
  index: SecondaryIndex | undefined;
  kind: 'ReadCapacityUnits' | 'WriteCapacityUnits';
  units: number;
}

/** Adds up what one request consumes, if it asked to be told. */
export class CapacityMeter {
  private readonly charges: Charge[] = [];

  constructor(
    private readonly detail: ReturnConsumedCapacity = 'NONE',
    /** A transaction reads or writes each item twice, and says which it did. */
    private readonly isTransaction = false,
  ) {}

  read(table: Table, bytes = 0, isConsistent = false, index?: SecondaryIndex): void {
    const share = isConsistent ? 1 : 0.5;
    const units = unitsOf(bytes, READ_UNIT_BYTES) * (this.isTransaction ? 2 : share);
    this.charges.push({ table, index, kind: 'ReadCapacityUnits', units });
  }

  write(change: ItemChange): void {
    if (this.detail === 'NONE') {
      return;
    }
    const { table, before, after } = change;
    const kind = 'WriteCapacityUnits';
    const units = unitsOf(Math.max(before?.size ?? 0, after?.size ?? 0), WRITE_UNIT_BYTES);
    const ofIndexes = table.indexes.map((index): Charge => ({
      table,
      index,
      kind,
      units: indexWriteUnits(index, change),
    }));
    this.charges.push(
      { table, index: undefined, kind, units: units * (this.isTransaction ? 2 : 1) },
      ...ofIndexes.filter((charge) => charge.units > 0),
    );
  }

  /** An element for each table. */
  report(): ConsumedCapacity[] | undefined {
    if (this.detail === 'NONE') {
      return undefined;
    }
    return [...new Set(this.charges.map(({ table }) => table))].map((table) => {
      const charges = this.charges.filter((charge) => charge.table === table);
      return {
        TableName: table.name,
        ...this.total(charges),
        ...(this.detail === 'INDEXES' ? this.breakdown(charges) : {}),
      };
    });
  }

  private breakdown(charges: Charge[]): ConsumedCapacity {
    const totalOf = (index: SecondaryIndex | undefined): Capacity =>
      this.total(charges.filter((charge) => charge.index === index));
    const ofIndexes = (isGlobal: boolean): Record<string, Capacity> | undefined => {
      const totals = charges.flatMap(({ index }) =>
        index?.isGlobal === isGlobal ? [[index.name, totalOf(index)] as const] : [],
      );
      return totals.length > 0 ? dictionary(totals) : undefined;
    };
    return {
      Table: totalOf(undefined),
      GlobalSecondaryIndexes: ofIndexes(true),
      LocalSecondaryIndexes: ofIndexes(false),
    };
  }

  private total(charges: Charge[]): Capacity {
    const CapacityUnits = sumOf(charges, ({ units }) => units);
    const kind = charges[0]?.kind;
    return this.isTransaction && kind ? { CapacityUnits, [kind]: CapacityUnits } : { CapacityUnits };
  }
}
