import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { firstRepeated, isServiceError, ServiceError } from '../../../conventions/index.js';
import { invalid } from '../dynamodb.errors.js';
import type { Item } from '../values/attribute-value.js';
import { MAX_NESTING, normaliseValue } from '../values/normalise.js';
import { ConditionBinder } from './condition-binder.js';
import { parseExpression } from './parse.js';
import { PathProjection } from './paths.js';
import { RESERVED_WORDS } from './reserved-words.js';
import type { Bindings } from './syntax.js';
import type { Condition, UpdateAction } from './tree.js';
import { UpdateBinder } from './update-binder.js';

type ExpressionName =
  'ProjectionExpression' | 'UpdateExpression' | 'ConditionExpression' | 'FilterExpression' | 'KeyConditionExpression';

const LEGACY_PARAMETERS = [
  'AttributesToGet',
  'AttributeUpdates',
  'Expected',
  'QueryFilter',
  'ScanFilter',
  'ConditionalOperator',
  'KeyConditions',
] as const;

export interface ExpressionInput extends Partial<
  Record<ExpressionName, string> & Record<(typeof LEGACY_PARAMETERS)[number], unknown>
> {
  ExpressionAttributeNames?: Record<string, string>;
  ExpressionAttributeValues?: Item;
}

const MAX_PLACEHOLDER_LENGTH = 255;
const NAME_PLACEHOLDER = /^#\w+$/;
const VALUE_PLACEHOLDER = /^:\w+$/;

/** The expressions of one request, which share its placeholders. Ask for each, then call `assertAllUsed`. */
export class RequestExpressions {
  private readonly names: Map<string, string>;
  private readonly values: Map<string, AttributeValue>;
  private readonly used = new Set<string>();

  /** `accepted`: the expressions that the action takes. */
  constructor(
    private readonly input: ExpressionInput,
    accepted: readonly ExpressionName[],
    normaliseOperand: (given: unknown) => AttributeValue = normaliseValue,
  ) {
    assertOneStyle(input, accepted);
    this.names = placeholdersOf(
      'ExpressionAttributeNames',
      input.ExpressionAttributeNames,
      NAME_PLACEHOLDER,
      checkedName,
    );
    this.values = placeholdersOf(
      'ExpressionAttributeValues',
      input.ExpressionAttributeValues,
      VALUE_PLACEHOLDER,
      normaliseOperand,
    );
  }

  condition(name: 'ConditionExpression' | 'FilterExpression' | 'KeyConditionExpression'): Condition | undefined {
    const source = this.input[name];
    if (source === undefined) {
      return undefined;
    }
    const bindings = this.bindingsFor(name);
    return new ConditionBinder(bindings).bind(parseExpression('Condition', source, bindings.invalid));
  }

  projection(): PathProjection | undefined {
    const source = this.input.ProjectionExpression;
    if (source === undefined) {
      return undefined;
    }
    const bindings = this.bindingsFor('ProjectionExpression');
    return new PathProjection(
      parseExpression('Projection', source, bindings.invalid).map(bindings.path),
      bindings.invalid,
    );
  }

  update(): UpdateAction[] | undefined {
    const source = this.input.UpdateExpression;
    if (source === undefined) {
      return undefined;
    }
    const bindings = this.bindingsFor('UpdateExpression');
    const sections = parseExpression('Update', source, bindings.invalid);
    const repeated = firstRepeated(sections.map(({ name }) => name));
    if (repeated) {
      throw bindings.invalid(`The "${repeated}" section can only be used once in an update expression;`);
    }
    return new UpdateBinder(bindings).bind(sections.flatMap(({ actions }) => actions));
  }

  assertAllUsed(): void {
    if (this.used.size === this.names.size + this.values.size) {
      return;
    }
    const unused = (placeholders: Map<string, unknown>): string =>
      [...placeholders.keys()].filter((key) => !this.used.has(key)).join(', ');
    const names = unused(this.names);
    const parameter = names ? 'ExpressionAttributeNames' : 'ExpressionAttributeValues';
    throw invalid(`Value provided in ${parameter} unused in expressions: keys: {${names || unused(this.values)}}`);
  }

  private bindingsFor(expression: ExpressionName): Bindings<string> {
    const refuse = (reason: string): ServiceError => invalid(`Invalid ${expression}: ${reason}`);
    const lookUp = <Meaning>(placeholders: Map<string, Meaning>, key: string, complaint: string): Meaning => {
      const meaning = placeholders.get(key);
      if (meaning === undefined) {
        throw refuse(`${complaint}: ${key}`);
      }
      this.used.add(key);
      return meaning;
    };
    const nameOf = (word: string): string => {
      if (word.startsWith('#')) {
        return lookUp(
          this.names,
          word,
          'An expression attribute name used in the document path is not defined; attribute name',
        );
      }
      if (RESERVED_WORDS.has(word.toUpperCase())) {
        throw refuse(`Attribute name is a reserved keyword; reserved keyword: ${word}`);
      }
      return word;
    };
    return {
      invalid: refuse,
      value: (key) =>
        lookUp(this.values, key, 'An expression attribute value used in expression is not defined; attribute value'),
      path: ([first, ...rest]) => {
        if (rest.length >= MAX_NESTING) {
          throw refuse(`The document path has too many nesting levels; nesting levels: ${rest.length + 1}`);
        }
        return [nameOf(first), ...rest.map((step) => (typeof step === 'number' ? step : nameOf(step)))];
      },
    };
  }
}

function assertOneStyle(input: ExpressionInput, accepted: readonly ExpressionName[]): void {
  const expressions = accepted.filter((name) => input[name] !== undefined);
  if (expressions.length > 0) {
    const legacy = LEGACY_PARAMETERS.filter((name) => input[name] !== undefined);
    if (legacy.length > 0) {
      throw invalid(
        `Can not use both expression and non-expression parameters in the same request: Non-expression parameters: {${legacy.join(', ')}} Expression parameters: {${expressions.join(', ')}}`,
      );
    }
    return;
  }
  if (input.ExpressionAttributeNames) {
    throw invalid('ExpressionAttributeNames can only be specified when using expressions');
  }
  if (input.ExpressionAttributeValues) {
    const absent = accepted.filter((name) => name !== 'ProjectionExpression');
    throw invalid(
      `ExpressionAttributeValues can only be specified when using expressions: ${absent.join(' and ')} ${absent.length > 1 ? 'are' : 'is'} null`,
    );
  }
}

function checkedName(name: unknown): string {
  if (typeof name !== 'string' || name === '') {
    throw invalid('Empty attribute name');
  }
  return name;
}

function placeholdersOf<Meaning>(
  parameter: string,
  given: Record<string, unknown> | undefined,
  pattern: RegExp,
  check: (meaning: unknown) => Meaning,
): Map<string, Meaning> {
  const placeholders = new Map<string, Meaning>();
  for (const key in given) {
    if (!pattern.test(key)) {
      throw invalid(`${parameter} contains invalid key: Syntax error; key: "${key}"`);
    }
    if (key.length > MAX_PLACEHOLDER_LENGTH) {
      throw invalid(
        `${parameter} contains invalid key: The expression attribute map contains a key that is too long; size of key: ${key.length}`,
      );
    }
    try {
      placeholders.set(key, check(given[key]));
    } catch (error) {
      throw isServiceError(error)
        ? invalid(`${parameter} contains invalid value: ${error.message} for key ${key}`)
        : error;
    }
  }
  if (given && placeholders.size === 0) {
    throw invalid(`${parameter} must not be empty`);
  }
  return placeholders;
}
