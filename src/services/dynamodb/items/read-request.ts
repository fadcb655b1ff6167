import type { GetItemInput } from '@aws-sdk/client-dynamodb';
import { fromAttributesToGet } from '../expressions/legacy.js';
import { PathProjection } from '../expressions/paths.js';
import { RequestExpressions } from '../expressions/request-expressions.js';
import type { Item } from '../values/attribute-value.js';
import type { FoundItem } from './item.store.js';

/** For GetItem and its kin, whose only expression is a projection. */
export function projectionOf(
  input: Pick<GetItemInput, 'ProjectionExpression' | 'ExpressionAttributeNames' | 'AttributesToGet'>,
): PathProjection | undefined {
  const expressions = new RequestExpressions(input, ['ProjectionExpression']);
  const projection = expressions.projection() ?? fromAttributesToGet(input.AttributesToGet);
  expressions.assertAllUsed();
  return projection;
}

export function projected(found: FoundItem, projection: PathProjection | undefined): Item {
  return projection ? projection.apply(found.item) : found.output;
}
