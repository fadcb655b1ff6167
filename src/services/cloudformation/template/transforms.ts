import {
  childrenOf,
  isObject,
  isScalar,
  mapChildren,
  memberOf,
  type Json,
  type JsonObject,
} from '../../../conventions/json.js';
import { invalid, templateError } from '../cloudformation.errors.js';
import type { Evaluator } from './evaluator.js';
import { callOf, callsIn } from './function-calls.js';
import { operandsOf } from './intrinsics.js';
import { LANGUAGE_EXTENSIONS } from './template-checks.js';
import { assertBounded, parseTemplateText, SizeBudget } from './template-text.js';

const INCLUDE = 'AWS::Include';
const LOOP_PREFIX = 'Fn::ForEach::';

/** The template with its transforms applied. `read` fetches an `s3://` location. */
export async function applyTransforms(
  evaluator: Evaluator,
  read: (location: string) => Promise<string>,
): Promise<JsonObject> {
  const { transforms, document } = evaluator.template;
  const lacking = transforms.find((name) => name !== INCLUDE && name !== LANGUAGE_EXTENSIONS);
  if (lacking !== undefined) {
    throw invalid(`No transform named ${lacking} found. local-aws implements ${INCLUDE} and ${LANGUAGE_EXTENSIONS}.`);
  }
  const { Transform, ...sections } = document;
  const topLevel = (Array.isArray(Transform) ? Transform : [Transform]).find(
    (item) => memberOf(item, 'Name') === INCLUDE,
  );
  const marked = topLevel ? { ...sections, 'Fn::Transform': topLevel } : sections;

  const snippets = new Map<Json, JsonObject>();
  const budget = new SizeBudget();
  for (const include of includesIn(marked)) {
    const location = evaluator.evaluate(memberOf(memberOf(include, 'Parameters'), 'Location'));
    if (typeof location !== 'string' || !location.startsWith('s3://')) {
      throw invalid(`Transform ${INCLUDE} failed with: The location parameter is not a valid S3 uri.`);
    }
    const snippet = parseTemplateText(await read(location));
    budget.spend(snippet);
    snippets.set(include, snippet);
  }
  const included = withSnippets(marked, snippets);
  const result = transforms.includes(LANGUAGE_EXTENSIONS) ? new LoopExpander(evaluator).expand(included) : included;
  assertBounded(result);
  return result as JsonObject;
}

function includesIn(value: Json): Json[] {
  const own = memberOf(value, 'Fn::Transform');
  return [...(own ? [own] : []), ...childrenOf(value).flatMap(includesIn)];
}

function withSnippets(value: Json, snippets: Map<Json, JsonObject>): Json {
  const snippet = snippets.get(memberOf(value, 'Fn::Transform') ?? null);
  const result = mapChildren(value, (child) => (snippets.has(child) ? undefined : withSnippets(child, snippets)));
  return snippet && isObject(result) ? { ...result, ...snippet } : result;
}

class LoopExpander {
  private readonly budget = new SizeBudget();

  constructor(private readonly evaluator: Evaluator) {}

  expand(value: Json): Json {
    if (!isObject(value)) {
      return mapChildren(value, (child) => this.expand(child));
    }
    const entries = Object.entries(value).flatMap(([key, child]): [string, Json][] =>
      key.startsWith(LOOP_PREFIX) ? this.unroll(child) : [[key, this.expand(child)]],
    );
    const expanded = Object.fromEntries(entries);
    if (Object.keys(expanded).length < entries.length) {
      throw templateError('Fn::ForEach produces a key that already exists');
    }
    return this.withLiteralNames(expanded);
  }

  private unroll(loop: Json): [string, Json][] {
    const [identifier, collection, fragment] = operandsOf(loop, 'Fn::ForEach', 3);
    const items = this.evaluator.evaluate(collection);
    if (typeof identifier !== 'string' || !Array.isArray(items) || !items.every(isScalar) || !isObject(fragment)) {
      throw templateError('Fn::ForEach requires an identifier, a list of strings and a fragment');
    }
    return items.flatMap((item) => {
      const bound = this.bind(fragment, identifier, String(item));
      this.budget.spend(bound);
      return Object.entries(this.expand(bound) as JsonObject);
    });
  }

  private bind(value: Json, identifier: string, item: string): Json {
    const fill = (text: string): string =>
      text
        .replaceAll(`\${${identifier}}`, () => this.evaluator.counted(item))
        .replaceAll(`&{${identifier}}`, () => this.evaluator.counted(item.replace(/[^A-Za-z0-9]/g, '')));
    if (typeof value === 'string') {
      return fill(value);
    }
    if (!isObject(value)) {
      return mapChildren(value, (child) => this.bind(child, identifier, item));
    }
    if (callOf(value)?.name === 'Ref' && value.Ref === identifier) {
      return item;
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [fill(key), this.bind(child, identifier, item)]),
    );
  }

  /** The extensions let a function compute the name in a `Ref` or a `Fn::GetAtt`. */
  private withLiteralNames(value: JsonObject): Json {
    const call = callOf(value);
    if ((call?.name !== 'Ref' && call?.name !== 'Fn::GetAtt') || callsIn(call.argument).length === 0) {
      return value;
    }
    return { [call.name]: this.evaluator.evaluate(call.argument) ?? null };
  }
}
