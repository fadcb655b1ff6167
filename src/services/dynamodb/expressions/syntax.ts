import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { ServiceError } from '../../../conventions/index.js';
import type { Comparison, Path } from './tree.js';

// What the grammars give. `Source` stands for a value: a placeholder in an expression, a literal in PartiQL.

export type OperandSyntax<Source> =
  | { kind: 'path'; path: Path }
  | { kind: 'value'; source: Source }
  | { kind: 'group'; inner: OperandSyntax<Source> }
  | CallSyntax<Source>;

/** A function, or `+` or `-`. */
export interface CallSyntax<Source> {
  kind: 'call';
  name: string;
  operands: OperandSyntax<Source>[];
}

export type ConditionSyntax<Source> =
  | { kind: 'AND' | 'OR'; conditions: ConditionSyntax<Source>[] }
  | { kind: 'NOT'; condition: ConditionSyntax<Source> }
  | { kind: 'group'; inner: ConditionSyntax<Source> }
  | Comparison<OperandSyntax<Source>>
  | CallSyntax<Source>;

export type ActionSyntax<Source> =
  { kind: 'REMOVE'; path: Path } | { kind: 'SET' | 'ADD' | 'DELETE'; path: Path; operand: OperandSyntax<Source> };

export interface SectionSyntax {
  name: string;
  actions: ActionSyntax<string>[];
}

/** Gives the leaves of a syntax tree their meaning in one request. */
export interface Bindings<Source> {
  path: (path: Path) => Path;
  value: (source: Source) => AttributeValue;
  invalid: (reason: string) => ServiceError;
}
