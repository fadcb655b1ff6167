import { partitionOf } from '../../../conventions/index.js';
import { isScalar, mapChildren, memberOf, type Json } from '../../../conventions/json.js';
import type { StackIdentity } from '../../../runtime/resources/resource-definition.js';
import { formatError, templateError } from '../cloudformation.errors.js';
import { callOf } from './function-calls.js';
import { INTRINSICS, operandsOf } from './intrinsics.js';
import { isListType, splitList, type ParameterValue } from './parameters.js';
import type { Reference } from './references.js';
import { SizeBudget } from './template-text.js';
import type { Template } from './template.js';

/** What is known before any resource exists. */
export interface Inputs {
  stack: StackIdentity;
  parameters: ParameterValue[];
  notificationArns: string[];
}

/** What only the stack's resources, and other stacks, can tell. */
export interface Surroundings {
  resource(logicalId: string, attribute?: string): Json;
  imported(name: string, argument: Json): Json;
}

const MAX_CONDITION_DEPTH = 50;

export const PSEUDO_PARAMETERS = new Map<string, (inputs: Inputs) => Json | undefined>([
  ['AWS::AccountId', ({ stack }) => stack.accountId],
  ['AWS::Region', ({ stack }) => stack.region],
  ['AWS::Partition', ({ stack }) => partitionOf(stack.region)],
  ['AWS::StackId', ({ stack }) => stack.id],
  ['AWS::StackName', ({ stack }) => stack.name],
  ['AWS::URLSuffix', ({ stack }) => (stack.region.startsWith('cn-') ? 'amazonaws.com.cn' : 'amazonaws.com')],
  ['AWS::NotificationARNs', ({ notificationArns }) => notificationArns],
  ['AWS::NoValue', () => undefined],
]);

const NO_SURROUNDINGS: Surroundings = {
  resource(logicalId) {
    throw templateError(`${logicalId} is not a parameter, and this value must not depend on any resources`);
  },
  imported(name) {
    throw templateError(`Cannot use ${name} here: this value must not depend on other stacks`);
  },
};

/** Evaluates the intrinsic functions and conditions of one template. */
export class Evaluator {
  private readonly truths = new Map<string, boolean>();
  private readonly pending = new Set<string>();
  private readonly budget = new SizeBudget();

  constructor(
    readonly template: Template,
    private readonly inputs: Inputs,
    private readonly surroundings = NO_SURROUNDINGS,
  ) {}

  /** Undefined stands for `AWS::NoValue`, which drops the member or item that it is in. */
  evaluate(value: Json | undefined): Json | undefined {
    const call = callOf(value);
    if (!call) {
      return value === undefined ? undefined : mapChildren(value, (child) => this.evaluate(child));
    }
    const intrinsic = INTRINSICS.get(call.name);
    if (!intrinsic) {
      throw templateError(`Encountered unsupported function: ${call.name}`);
    }
    return intrinsic(call.argument, this);
  }

  resolve({ name, attribute }: Reference): Json | undefined {
    if (attribute !== undefined) {
      const evaluated = this.evaluate(attribute);
      return this.counted(this.surroundings.resource(name, isScalar(evaluated) ? String(evaluated) : ''));
    }
    const pseudoParameter = PSEUDO_PARAMETERS.get(name);
    if (pseudoParameter) {
      return pseudoParameter(this.inputs);
    }
    const parameter = this.inputs.parameters.find(({ key }) => key === name);
    if (!parameter) {
      return this.surroundings.resource(name);
    }
    const text = this.counted(parameter.resolved ?? parameter.value);
    return isListType(this.template.parameters.get(name)?.type ?? '') ? splitList(text) : text;
  }

  imported(name: string, argument: Json): Json {
    return this.surroundings.imported(name, this.evaluate(argument) ?? null);
  }

  /** Functions can double a value at each level of nesting, so what they produce has a limit. */
  counted<Value extends Json>(value: Value): Value {
    this.budget.spend(value);
    return value;
  }

  test(expression: Json): boolean {
    const condition = memberOf(expression, 'Condition');
    const result = typeof condition === 'string' ? this.holds(condition) : this.evaluate(expression);
    if (!isScalar(result) || !/^(true|false)$/.test(String(result))) {
      throw formatError('Conditions can only be boolean operations on parameters and other conditions');
    }
    return String(result) === 'true';
  }

  holds(condition: string | undefined): boolean {
    if (condition === undefined) {
      return true;
    }
    const truth = this.truths.get(condition) ?? this.decide(condition);
    this.truths.set(condition, truth);
    return truth;
  }

  branchOf(argument: Json): Json | undefined {
    const [condition, whenTrue, whenFalse] = operandsOf(argument, 'Fn::If', 3);
    if (!isScalar(condition)) {
      throw templateError('Fn::If requires a list argument with the first element being a condition');
    }
    return this.holds(String(condition)) ? whenTrue : whenFalse;
  }

  /** Keeps of each `Fn::If` the branch that applies, since the other makes no dependencies. */
  withoutDeadBranches(value: Json): Json {
    const call = callOf(value);
    return call?.name === 'Fn::If'
      ? this.withoutDeadBranches(this.branchOf(call.argument) ?? null)
      : mapChildren(value, (child) => this.withoutDeadBranches(child));
  }

  private decide(condition: string): boolean {
    const expression = this.template.conditions.get(condition);
    if (expression === undefined) {
      throw formatError(`Unresolved dependencies [${condition}]. Condition ${condition} is not defined.`);
    }
    if (this.pending.has(condition)) {
      throw formatError(`Circular dependency between conditions: [${[...this.pending].join(', ')}]`);
    }
    if (this.pending.size >= MAX_CONDITION_DEPTH) {
      throw formatError(`Conditions refer to each other more than ${MAX_CONDITION_DEPTH} levels deep.`);
    }
    this.pending.add(condition);
    const truth = this.test(expression);
    this.pending.delete(condition);
    return truth;
  }
}
