import Joi from 'joi';
import { matchesWildcard } from '../../../policy/index.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { invalid } from '../cloudformation.errors.js';

export type UpdateAction = 'Update:Modify' | 'Update:Replace' | 'Update:Delete';

interface Statement {
  Effect: 'Allow' | 'Deny';
  Action?: string[];
  NotAction?: string[];
  Resource?: string[];
  NotResource?: string[];
  Condition?: Partial<Record<'StringEquals' | 'StringLike', { ResourceType: string[] }>>;
}

const oneOrMore = (item: Joi.Schema): Joi.ArraySchema => Joi.array().items(item).single();
const actions = oneOrMore(Joi.valid('*', 'Update:*', 'Update:Modify', 'Update:Replace', 'Update:Delete'));
const resources = oneOrMore(Joi.string().pattern(/^(\*$|LogicalResourceId\/)/));
const types = Joi.object({ ResourceType: oneOrMore(Joi.string()).required() });
const statement = Joi.object({
  Sid: Joi.string(),
  Effect: Joi.valid('Allow', 'Deny').required(),
  Principal: Joi.valid('*').required(),
  Action: actions,
  NotAction: actions,
  Resource: resources,
  NotResource: resources,
  Condition: Joi.object({ StringEquals: types, StringLike: types }),
})
  .xor('Action', 'NotAction')
  .oxor('Resource', 'NotResource');
const policy = Joi.object<{ Version?: string; Statement: Statement[] }>({
  Version: Joi.string(),
  Statement: oneOrMore(statement).required(),
});

export function parseStackPolicy(text: string): Statement[] {
  try {
    return Joi.attempt(JSON.parse(text), policy).Statement;
  } catch {
    throw invalid('Error validating stack policy: Invalid stack policy');
  }
}

function covers(listed: string[] | undefined, excepted: string[] | undefined, value: string): boolean {
  const isAmong = (patterns: string[]): boolean => patterns.some((pattern) => matchesWildcard(pattern, value));
  return listed ? isAmong(listed) : !isAmong(excepted ?? []);
}

/** Once a stack has a policy, what that does not allow is denied. */
export function assertPolicyAllows(
  text: string | undefined,
  action: UpdateAction,
  { logicalId, type }: { logicalId: string; type: string },
): void {
  if (text === undefined) {
    return;
  }
  const resource = `LogicalResourceId/${logicalId}`;
  const effects = parseStackPolicy(text).map(({ Effect, Action, NotAction, Resource, NotResource, Condition = {} }) => {
    const applies =
      covers(Action, NotAction, action) &&
      covers(Resource, NotResource, resource) &&
      covers(Condition.StringLike?.ResourceType, undefined, type) &&
      Condition.StringEquals?.ResourceType.includes(type) !== false;
    return applies ? Effect : undefined;
  });
  if (effects.includes('Deny')) {
    const statementNumber = effects.indexOf('Deny') + 1;
    throw failure(
      `Action denied by stack policy: Statement [#${statementNumber}] does not allow [${action}] for resource [${resource}];`,
    );
  }
  if (!effects.includes('Allow')) {
    throw failure(`Action not allowed by stack policy: no statement allows [${action}] on resource [${resource}]`);
  }
}
