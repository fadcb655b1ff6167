import type { QueryInput, QueryOutput, ScanInput, ScanOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { dictionary, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid, invalidParameter, keyMismatch } from '../dynamodb.errors.js';
import { fromAttributesToGet, fromLegacyConditions, type LegacyConditions } from '../expressions/legacy.js';
import { PathProjection } from '../expressions/paths.js';
import { RequestExpressions } from '../expressions/request-expressions.js';
import { attributesOf, type Condition, type Path } from '../expressions/tree.js';
import { keyTermsOf, queriedRange, rangeOf } from '../keys/key-condition.js';
import { ALL_POSITIONS, isWithin, segmentRange, type PositionRange } from '../keys/key-encoding.js';
import { valuesOf } from '../keys/key-schema.js';
import { TableDirectory } from '../tables/table-directory.js';
import { SecondaryIndex, Table } from '../tables/table.entity.js';
import { pickAttributes, type Item } from '../values/attribute-value.js';
import { normaliseItem } from '../values/normalise.js';
import { CapacityMeter } from './capacity-meter.js';
import { ItemReader, type Search } from './item-reader.js';
import type { FoundItem } from './item.store.js';
import { projected } from './read-request.js';

type SearchInput = Valid<
  Pick<
    QueryInput & ScanInput,
    'TableName' | 'IndexName' | 'Select' | 'Limit' | 'ConsistentRead' | 'ExclusiveStartKey' | 'ReturnConsumedCapacity'
  >
>;

/** What a Query or a Scan asks for, besides where to look. */
interface Selection {
  filter: Condition | undefined;
  projection: PathProjection | undefined;
}

export function assertReadable(index: SecondaryIndex | undefined, isConsistent: boolean | undefined): void {
  if (index?.isGlobal && isConsistent) {
    throw invalid('Consistent reads are not supported on global secondary indexes');
  }
}

export function assertProjected(index: SecondaryIndex | undefined, paths: Path[] = []): void {
  const absent = index?.isGlobal ? paths.map(([name]) => name).filter((name) => !index.projects(name)) : [];
  if (index && absent.length > 0) {
    throw invalidParameter(`Global secondary index ${index.name} does not project [${absent.join(', ')}]`);
  }
}

@Injectable()
export class SearchService {
  constructor(
    private readonly directory: TableDirectory,
    private readonly reader: ItemReader,
  ) {}

  async query(input: Valid<QueryInput>, context: RequestContext): Promise<QueryOutput> {
    const expressions = new RequestExpressions(input, [
      'ProjectionExpression',
      'FilterExpression',
      'KeyConditionExpression',
    ]);
    const keyCondition = expressions.condition('KeyConditionExpression') ?? fromLegacyConditions(input.KeyConditions);
    if (!keyCondition) {
      throw invalid('Either the KeyConditions or KeyConditionExpression parameter must be specified in the request.');
    }
    const selection = selectionOf(input, input.QueryFilter, expressions);
    const terms = keyTermsOf(keyCondition);
    const { table, index } = await this.sourceOf(input, selection, context);
    const { key } = index ?? table;
    const range = queriedRange(key, terms);
    const filteredKey = attributesOf(selection.filter).find((name) => key.names.includes(name));
    if (filteredKey !== undefined) {
      const filter = input.QueryFilter ? 'QueryFilter' : 'Filter Expression';
      throw invalid(`${filter} can only contain non-primary key attributes: Primary key attribute: ${filteredKey}`);
    }
    const after = startOf(input, table, index);
    if (after !== undefined && !isWithin(range, after)) {
      const partition = rangeOf(valuesOf(key.partition, dictionary(terms.map(({ name, value }) => [name, value]))), []);
      throw invalid(
        isWithin(partition, after)
          ? 'The provided starting key does not match the range key predicate'
          : 'The provided starting key is outside query boundaries based on provided conditions',
      );
    }
    const backward = input.ScanIndexForward === false;
    return this.answer(input, selection, { table, index, ranges: [range], after, backward });
  }

  async scan(input: Valid<ScanInput>, context: RequestContext): Promise<ScanOutput> {
    const expressions = new RequestExpressions(input, ['ProjectionExpression', 'FilterExpression']);
    const range = segmentOf(input);
    const selection = selectionOf(input, input.ScanFilter, expressions);
    const { table, index } = await this.sourceOf(input, selection, context);
    const after = startOf(input, table, index);
    if (after !== undefined && !isWithin(range, after)) {
      throw invalid(
        `The provided starting key is invalid: Invalid ExclusiveStartKey. Please use ExclusiveStartKey with correct Segment. TotalSegments: ${input.TotalSegments ?? 1} Segment: ${input.Segment ?? 0}`,
      );
    }
    return this.answer(input, selection, { table, index, ranges: [range], after });
  }

  private async sourceOf(
    input: SearchInput,
    { projection }: Selection,
    context: RequestContext,
  ): Promise<Pick<Search, 'table' | 'index'>> {
    const table = await this.directory.named(input.TableName, context);
    if (input.IndexName === undefined) {
      return { table };
    }
    const index = table.indexNamed(input.IndexName);
    if (!index) {
      throw invalid(`The table does not have the specified index: ${input.IndexName}`);
    }
    assertReadable(index, input.ConsistentRead);
    assertProjected(index, projection?.paths);
    if (input.Select === 'ALL_ATTRIBUTES' && index.isGlobal && !index.projectsAll) {
      throw invalidParameter(
        `Select type ALL_ATTRIBUTES is not supported for global secondary index ${index.name} because its projection type is not ALL`,
      );
    }
    return { table, index };
  }

  private async answer(input: SearchInput, { filter, projection }: Selection, search: Search): Promise<QueryOutput> {
    const { table, index } = search;
    const { items, scanned, bytes, last } = await this.reader.page({ ...search, filter, limit: input.Limit });
    const narrowedBy = input.Select === 'ALL_ATTRIBUTES' || index?.projectsAll ? undefined : index;
    const shown = (found: FoundItem): Item =>
      narrowedBy && !projection ? narrowedBy.project(found.item) : projected(found, projection);
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    meter.read(table, bytes, input.ConsistentRead, index);
    return {
      Items: input.Select === 'COUNT' ? undefined : items.map(shown),
      Count: items.length,
      ScannedCount: scanned,
      LastEvaluatedKey: last && pickAttributes(last.item, index?.keyNames ?? table.key.names),
      ConsumedCapacity: meter.report()?.[0],
    };
  }
}

function selectionOf(
  input: Valid<QueryInput | ScanInput>,
  legacyFilter: LegacyConditions | undefined,
  expressions: RequestExpressions,
): Selection {
  const { Select, AttributesToGet } = input;
  const filter =
    expressions.condition('FilterExpression') ?? fromLegacyConditions(legacyFilter, input.ConditionalOperator);
  const projection = expressions.projection() ?? fromAttributesToGet(AttributesToGet);
  expressions.assertAllUsed();
  if (Select === 'SPECIFIC_ATTRIBUTES' && !projection) {
    throw invalid('Must specify the AttributesToGet or ProjectionExpression when choosing to get SPECIFIC_ATTRIBUTES');
  }
  if (Select && Select !== 'SPECIFIC_ATTRIBUTES' && projection) {
    const parameter = AttributesToGet ? 'AttributesToGet' : 'ProjectionExpression';
    throw invalid(
      `Cannot specify the ${parameter} when choosing to get ${Select === 'COUNT' ? 'only the Count' : Select}`,
    );
  }
  if (Select === 'ALL_PROJECTED_ATTRIBUTES' && input.IndexName === undefined) {
    throw invalid('ALL_PROJECTED_ATTRIBUTES can be used only when Querying using an IndexName');
  }
  return { filter, projection };
}

function segmentOf({ Segment, TotalSegments }: ScanInput): PositionRange {
  if (Segment === undefined && TotalSegments === undefined) {
    return ALL_POSITIONS;
  }
  if (TotalSegments === undefined) {
    throw invalid(
      'The TotalSegments parameter is required but was not present in the request when Segment parameter is present',
    );
  }
  if (Segment === undefined) {
    throw invalid(
      'The Segment parameter is required but was not present in the request when parameter TotalSegments is present',
    );
  }
  if (Segment >= TotalSegments) {
    throw invalid(
      `The Segment parameter is zero-based and must be less than parameter TotalSegments: Segment: ${Segment} is not less than TotalSegments: ${TotalSegments}`,
    );
  }
  return segmentRange(Segment, TotalSegments);
}

function startOf(
  { ExclusiveStartKey }: SearchInput,
  table: Table,
  index: SecondaryIndex | undefined,
): string | undefined {
  if (!ExclusiveStartKey) {
    return undefined;
  }
  const key = normaliseItem(ExclusiveStartKey);
  const schemas = index ? [index.key, table.key] : [table.key];
  if (
    Object.keys(key).length !== (index?.keyNames ?? table.key.names).length ||
    !schemas.every((schema) => schema.isPresentIn(key))
  ) {
    throw invalid(`The provided starting key is invalid: ${keyMismatch().message}`);
  }
  return schemas.map((schema) => schema.positionOf(key)).join('');
}
