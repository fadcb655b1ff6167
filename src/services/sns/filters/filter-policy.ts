import { isStructure } from '../../../conventions/index.js';
import { parseJsonObject, type Attributes, type Refuse } from '../attribute-rules.js';
import { compileRules, type Rule } from './filter-rules.js';

/** A message as filters see it. */
export interface Filterable {
  attributeValues(): Record<string, unknown>;
  parsedBody(): unknown;
}

const MAX_BYTES = 256 * 1024;
const MAX_KEYS = 5;
const MAX_COMBINATIONS = 150;
const MAX_WILDCARD_COMPLEXITY = 100;

function assertWithinLimits({ keys, combinations, wildcardComplexity }: Rule, refuse: Refuse): void {
  if (keys > MAX_KEYS) {
    throw refuse(`Filter policy can not have more than ${MAX_KEYS} keys`);
  }
  if (combinations > MAX_COMBINATIONS || wildcardComplexity > MAX_WILDCARD_COMPLEXITY) {
    throw refuse('Filter policy is too complex');
  }
}

export class FilterPolicy {
  private constructor(
    private readonly rule: Rule,
    private readonly onBody: boolean,
  ) {}

  /** The filter that a subscription's attributes describe, if any. */
  static of({ FilterPolicy: text, FilterPolicyScope }: Attributes, invalid: Refuse): FilterPolicy | undefined {
    if (text === undefined) {
      return undefined;
    }
    const refuse: Refuse = (reason) => invalid(`FilterPolicy: ${reason}`);
    if (Buffer.byteLength(text) > MAX_BYTES) {
      throw refuse(`Filter policy can not be larger than ${MAX_BYTES} bytes`);
    }
    const rule = compileRules(parseJsonObject(text, refuse), refuse);
    const onBody = FilterPolicyScope === 'MessageBody';
    if (rule.isNested && !onBody) {
      throw invalid('Filter policy scope MessageAttributes does not support nested filter policy');
    }
    assertWithinLimits(rule, refuse);
    return new FilterPolicy(rule, onBody);
  }

  /** Why the message is dropped, or undefined if it passes. */
  objectionTo(message: Filterable): string | undefined {
    const subject = this.onBody ? message.parsedBody() : message.attributeValues();
    if (!isStructure(subject)) {
      return 'the message body is not a JSON object';
    }
    const key = this.rule.mismatch(subject);
    if (key !== undefined) {
      return `the ${this.onBody ? 'body key' : 'attribute'} ${key} did not match`;
    }
    // On AWS even `"exists": false` needs some attribute to be there.
    return !this.onBody && Object.keys(subject).length === 0 ? 'the message has no attributes' : undefined;
  }
}
