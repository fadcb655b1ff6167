import { regionalArn, TagSet, type Scope } from '../../../conventions/index.js';
import type { DynamoDbTable } from '../../../generated/prisma/client.js';
import { ExpiryOrder } from '../expiry/expiry-order.js';
import { KeySchema } from '../keys/key-schema.js';
import { pickAttributes, type Item } from '../values/attribute-value.js';
import { itemSize } from '../values/size.js';
import type { Ordering } from './ordering.js';
import { namesIn, type IndexDefinition, type TableDefinition, type TableLayout } from './table-definition.js';

export class SecondaryIndex implements Ordering {
  readonly name: string;
  readonly key: KeySchema;
  /** The index's key and the table's. */
  readonly keyNames: string[];
  /** Undefined when all attributes are projected. */
  private readonly projected: Set<string> | undefined;

  constructor(
    readonly definition: IndexDefinition,
    readonly isGlobal: boolean,
    table: TableLayout,
  ) {
    const { ProjectionType, NonKeyAttributes = [] } = definition.Projection;
    this.name = definition.IndexName;
    this.key = new KeySchema(definition.KeySchema, table.AttributeDefinitions);
    this.keyNames = [...new Set([...this.key.names, ...namesIn(table.KeySchema)])];
    this.projected = ProjectionType === 'ALL' ? undefined : new Set([...this.keyNames, ...NonKeyAttributes]);
  }

  get projectsAll(): boolean {
    return !this.projected;
  }

  projects(name: string): boolean {
    return this.projected?.has(name) ?? true;
  }

  project(item: Item): Item {
    return this.projected ? pickAttributes(item, this.projected) : item;
  }

  entryOf(item: Item, itemPosition: string): { position: string; size: number } | undefined {
    // Items that are older than the index may hold anything in its key attributes.
    if (!this.key.isPresentIn(item) || this.key.emptyAttributeOf(item) || this.key.oversizedPartOf(item)) {
      return undefined;
    }
    return { position: this.key.positionOf(item) + itemPosition, size: itemSize(this.project(item)) };
  }
}

export function tableArn(scope: Scope, name: string): string {
  return regionalArn('dynamodb', scope, `table/${name}`);
}

export class Table {
  readonly id: string;
  readonly name: string;
  readonly arn: string;
  readonly definition: TableDefinition;
  readonly key: KeySchema;
  readonly indexes: SecondaryIndex[];
  readonly expiry: ExpiryOrder | undefined;
  readonly orderings: Ordering[];

  constructor(readonly row: DynamoDbTable) {
    const definition = JSON.parse(row.definition) as TableDefinition;
    const expiresBy = definition.timeToLive?.attribute;
    this.id = row.id;
    this.name = row.name;
    this.arn = tableArn(row, row.name);
    this.definition = definition;
    this.key = new KeySchema(definition.KeySchema, definition.AttributeDefinitions);
    this.indexes = [
      ...definition.GlobalSecondaryIndexes.map((index) => new SecondaryIndex(index, true, definition)),
      ...definition.LocalSecondaryIndexes.map((index) => new SecondaryIndex(index, false, definition)),
    ];
    this.expiry = expiresBy === undefined ? undefined : new ExpiryOrder(expiresBy);
    this.orderings = this.expiry ? [...this.indexes, this.expiry] : this.indexes;
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags);
  }

  indexNamed(name: string): SecondaryIndex | undefined {
    return this.indexes.find((index) => index.name === name);
  }

  keyOf(item: Item): Item {
    return pickAttributes(item, this.key.names);
  }
}
