import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { ServiceError } from '../../../conventions/index.js';
import { scalarText, typeOf, VALUE_TYPES, type ValueType } from '../values/attribute-value.js';
import { compareValues } from '../values/compare.js';
import { Binder, CONDITION_FUNCTIONS } from './binder.js';
import { showPath } from './paths.js';
import type { CallSyntax, ConditionSyntax, OperandSyntax } from './syntax.js';
import type { Comparator, Condition, Operand } from './tree.js';

const MAX_IN_OPERANDS = 100;
const ORDERED_TYPES: ValueType[] = ['S', 'N', 'B'];

export class ConditionBinder<Source> extends Binder<Source> {
  bind(syntax: ConditionSyntax<Source>): Condition {
    switch (syntax.kind) {
      case 'AND':
      case 'OR':
        return { kind: syntax.kind, conditions: syntax.conditions.map((condition) => this.bind(condition)) };
      case 'NOT':
        return { kind: 'NOT', condition: this.bind(syntax.condition) };
      case 'group':
        return this.bind(this.ungroup(syntax));
      case 'compare':
        return this.comparison(syntax.operator, this.operand(syntax.left), this.operand(syntax.right));
      case 'BETWEEN':
        return this.between(this.operand(syntax.left), this.operand(syntax.lower), this.operand(syntax.upper));
      case 'IN':
        return this.membership(this.operand(syntax.left), syntax.candidates);
      case 'call':
        return this.call(syntax);
    }
  }

  private operand(syntax: OperandSyntax<Source>): Operand {
    if (syntax.kind === 'group') {
      return this.operand(this.ungroup(syntax));
    }
    if (syntax.kind !== 'call') {
      return this.leaf(syntax);
    }
    const [first] = this.operandsOfCall(syntax, CONDITION_FUNCTIONS);
    const of = syntax.name === 'size' ? this.operand(first) : undefined;
    if (!of || of.kind === 'size') {
      throw this.misplaced(syntax.name);
    }
    this.assertTypes('size', ['S', 'B', 'M', 'L', 'SS', 'NS', 'BS'], of);
    return { kind: 'size', of };
  }

  private comparison(operator: Comparator, left: Operand, right: Operand): Condition {
    this.assertDistinct(operator, left, right);
    if (operator !== '=' && operator !== '<>') {
      this.assertTypes(operator, ORDERED_TYPES, left, right);
    }
    return { kind: 'compare', operator, left, right };
  }

  private between(left: Operand, lower: Operand, upper: Operand): Condition {
    this.assertTypes('BETWEEN', ORDERED_TYPES, left, lower, upper);
    if (lower.kind === 'value' && upper.kind === 'value') {
      this.assertOrdered(lower.value, upper.value);
    }
    return { kind: 'BETWEEN', left, lower, upper };
  }

  private assertOrdered(lower: AttributeValue, upper: AttributeValue): void {
    const order = compareValues(lower, upper);
    if (order !== undefined && order <= 0) {
      return;
    }
    const show = (value: AttributeValue): string => `AttributeValue: {${typeOf(value)}:${scalarText(value) ?? ''}}`;
    const rule = order
      ? 'upper bound to be greater than or equal to lower bound'
      : 'same data type for lower and upper bounds';
    throw this.bindings.invalid(
      `The BETWEEN operator requires ${rule}; lower bound operand: ${show(lower)}, upper bound operand: ${show(upper)}`,
    );
  }

  private membership(left: Operand, candidates: OperandSyntax<Source>[]): Condition {
    if (candidates.length > MAX_IN_OPERANDS) {
      throw this.bindings.invalid(
        `The IN operator is provided with too many operands; number of operands: ${candidates.length}`,
      );
    }
    return { kind: 'IN', left, candidates: candidates.map((candidate) => this.operand(candidate)) };
  }

  private call(syntax: CallSyntax<Source>): Condition {
    const [first, second] = this.operandsOfCall(syntax, CONDITION_FUNCTIONS);
    const [left, right] = [this.operand(first), this.operand(second)];
    const kind = syntax.name;
    switch (kind) {
      case 'attribute_exists':
      case 'attribute_not_exists':
        this.assertIsPath(kind, left);
        return { kind, left };
      case 'attribute_type':
        this.assertNamesType(right);
        return { kind, left, right };
      case 'begins_with':
        this.assertTypes(kind, ['S', 'B'], left, right);
        this.assertDistinct(kind, left, right);
        return { kind, left, right };
      case 'contains':
        this.assertDistinct(kind, left, right);
        return { kind, left, right };
      default:
        throw this.misplaced(kind);
    }
  }

  private assertNamesType(operand: Operand): void {
    this.assertTypes('attribute_type', ['S'], operand);
    const name = operand.kind === 'value' ? operand.value.S : undefined;
    if (name !== undefined && !VALUE_TYPES.some((type) => type === name)) {
      throw this.bindings.invalid(
        `Invalid attribute type name found; type: ${name}, valid types: { B,NULL,SS,BOOL,L,BS,N,NS,S,M }`,
      );
    }
  }

  private assertDistinct(operator: string, left: Operand, right: Operand): void {
    if (left.kind === 'path' && right.kind === 'path' && JSON.stringify(left.path) === JSON.stringify(right.path)) {
      throw this.bindings.invalid(
        `The first operand must be distinct from the remaining operands for this operator or function; operator: ${operator}, first operand: ${showPath(left.path)}`,
      );
    }
  }

  private misplaced(name: string): ServiceError {
    return this.bindings.invalid(`The function is not allowed to be used this way in an expression; function: ${name}`);
  }
}
