import { childrenOf, type Json } from '../../../conventions/json.js';
import { Blueprint } from './blueprint.js';
import { Evaluator } from './evaluator.js';
import { callOf, callsIn } from './function-calls.js';
import { resourcesUsedBy } from './template-checks.js';

const FROM_OTHER_STACKS = ['Fn::ImportValue', 'Fn::GetStackOutput'];

function evaluateStaticParts(value: Json, evaluator: Evaluator): void {
  const isStatic =
    callOf(value) !== undefined &&
    resourcesUsedBy(evaluator.template, value).length === 0 &&
    !callsIn(value).some(({ name }) => FROM_OTHER_STACKS.includes(name));
  if (isStatic) {
    evaluator.evaluate(value);
    return;
  }
  childrenOf(value).forEach((child) => evaluateStaticParts(child, evaluator));
}

/** Evaluates every function that needs no resource, so that one which must fail does so before the stack starts. */
export function checkStaticValues(blueprint: Blueprint): void {
  const resources = [...blueprint.resources.values()].map(({ properties, metadata = null }) => [properties, metadata]);
  for (const value of [...resources, ...blueprint.outputs.map((output) => output.value)]) {
    evaluateStaticParts(value, blueprint.evaluator());
  }
}
