import * as yaml from 'yaml';
import { childrenOf, isObject, type Json, type JsonObject } from '../../../conventions/json.js';
import { formatError } from '../cloudformation.errors.js';

export const MAX_TEMPLATE_BYTES = 1_048_576;
const MAX_DEPTH = 100;
const MAX_YAML_TOKENS = 150_000;
// Room for what aliases and loops add to the largest template.
const MAX_EXPANDED_SIZE = 4 * MAX_TEMPLATE_BYTES;

const LOOKS_LIKE_JSON = /^\s*\{\s*"/;
const YAML_NULL = /^(|~|null|Null|NULL)$/;
const YAML_TRUE = /^(true|True|TRUE|yes|Yes|YES|on|On|ON)$/;
const YAML_FALSE = /^(false|False|FALSE|no|No|NO|off|Off|OFF)$/;
const SHORT_TAG =
  /^!(Ref|Condition|And|Base64|Cidr|Contains|EachMemberEquals|EachMemberIn|Equals|FindInMap|GetAZs|GetAtt|GetStackOutput|If|ImportValue|Join|Length|Not|Or|RefAll|Select|Split|Sub|ToJsonString|Transform|ValueOf|ValueOfAll)$/;

const tooDeep = (): Error => formatError(`The template is nested more than ${MAX_DEPTH} levels deep.`);

export function parseTemplateText(body: string): JsonObject {
  const text = body.replace(/^\uFEFF/, '').replace(/\r+\n?/g, '\n');
  const document = LOOKS_LIKE_JSON.test(text) ? parseJson(text) : new YamlReader(text).read();
  if (!isObject(document)) {
    throw formatError('unsupported structure.');
  }
  assertBounded(document);
  return document;
}

/** Counts a shared value each time that it is used, so that aliases and loops cannot multiply without end. */
export class SizeBudget {
  private left = MAX_EXPANDED_SIZE;

  spend(value: Json, depth = 0): void {
    this.left -= 1 + (typeof value === 'string' ? value : isObject(value) ? Object.keys(value).join('') : '').length;
    if (this.left < 0) {
      throw formatError(`The template expands to more than ${MAX_EXPANDED_SIZE} characters.`);
    }
    if (depth > MAX_DEPTH) {
      throw tooDeep();
    }
    childrenOf(value).forEach((child) => this.spend(child, depth + 1));
  }
}

export function assertBounded(document: Json): void {
  new SizeBudget().spend(document);
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `(line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1})`;
}

/** For an unexpected token, V8 gives no position but quotes the text from ten characters before it. */
function offsetOf({ message }: Error, text: string): number | undefined {
  const excerpt = /, \.{3}"(.*)"(\.{3})? is not valid JSON$/s.exec(message)?.[1];
  const position = /position (\d+)/.exec(message)?.[1];
  if (excerpt !== undefined) {
    return text.indexOf(excerpt) + 10;
  }
  return position === undefined ? undefined : Number(position);
}

function parseJson(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch (error) {
    const offset = offsetOf(error as Error, text);
    throw formatError(`JSON not well-formed.${offset === undefined ? '' : ` ${placeOf(text, offset)}`}`);
  }
}

/** A date, an account id or `1.10` stays as it was written. */
function plainScalar(text: string): Json {
  if (YAML_NULL.test(text)) {
    return null;
  }
  if (YAML_TRUE.test(text) || YAML_FALSE.test(text)) {
    return YAML_TRUE.test(text);
  }
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
}

/** The parser takes about a kilobyte of memory for each token, and the lexer none. */
function assertFewTokens(text: string): void {
  let count = 0;
  for (const token of new yaml.Lexer().lex(text)) {
    count += token === yaml.CST.SCALAR || token.trim() === '' ? 0 : 1;
    if (count > MAX_YAML_TOKENS) {
      throw formatError(`The template holds more than ${MAX_YAML_TOKENS} YAML tokens. Write it as JSON, or split it.`);
    }
  }
}

class YamlReader {
  private readonly anchors = new Map<string, Json>();
  private readonly budget = new SizeBudget();

  constructor(private readonly text: string) {}

  read(): Json {
    assertFewTokens(this.text);
    const { contents, errors } = yaml.parseDocument(this.text, {
      schema: 'failsafe',
      prettyErrors: false,
      // The check takes quadratic time.
      uniqueKeys: false,
    });
    if (errors[0]) {
      throw this.malformed(errors[0].pos[0]);
    }
    return this.valueOf(contents, 0);
  }

  private valueOf(node: unknown, depth: number): Json {
    if (depth > MAX_DEPTH) {
      throw tooDeep();
    }
    if (yaml.isAlias(node)) {
      return this.aliased(node);
    }
    if (!yaml.isScalar(node) && !yaml.isCollection(node)) {
      return null;
    }
    const value = this.tagged(node, this.contentOf(node, depth));
    if (node.anchor !== undefined) {
      this.anchors.set(node.anchor, value);
    }
    return value;
  }

  private contentOf(node: yaml.Scalar | yaml.YAMLMap | yaml.YAMLSeq, depth: number): Json {
    if (yaml.isSeq(node)) {
      return node.items.map((item) => this.valueOf(item, depth + 1));
    }
    if (yaml.isMap(node)) {
      return this.mapOf(node, depth);
    }
    const text = node.source ?? '';
    return node.type === 'PLAIN' && node.tag === undefined ? plainScalar(text) : text;
  }

  private mapOf(node: yaml.YAMLMap, depth: number): JsonObject {
    const merged: [string, Json][][] = [];
    const own: [string, Json][] = [];
    for (const { key, value } of node.items) {
      if (!yaml.isScalar(key)) {
        throw this.malformed(node.range?.[0]);
      }
      const content = this.valueOf(value, depth + 1);
      if (key.source === '<<' && key.type === 'PLAIN') {
        const sources = Array.isArray(content) ? content.toReversed() : [content];
        merged.push(sources.filter(isObject).flatMap((source) => Object.entries(source)));
        continue;
      }
      own.push([key.source ?? '', content]);
    }
    return Object.fromEntries([...merged.flat(), ...own]);
  }

  private aliased({ source, range }: yaml.Alias): Json {
    const value = this.anchors.get(source);
    if (value === undefined) {
      throw this.malformed(range?.[0]);
    }
    this.budget.spend(value);
    return value;
  }

  private tagged({ tag, range }: yaml.Node, content: Json): Json {
    if (!tag?.startsWith('!')) {
      return content;
    }
    const name = SHORT_TAG.exec(tag)?.[1];
    if (name === undefined) {
      throw this.malformed(range?.[0]);
    }
    return { [name === 'Ref' || name === 'Condition' ? name : `Fn::${name}`]: content };
  }

  private malformed(offset = 0): Error {
    return formatError(`YAML not well-formed. ${placeOf(this.text, offset)}`);
  }
}
