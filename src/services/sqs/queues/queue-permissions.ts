import { statementFor, statementsOf, tryParseJsonObject, type Permission } from '../../../conventions/index.js';
import { SqsAction } from '../../../generated/actions/sqs.js';
import * as errors from '../sqs.errors.js';
import type { Queue } from './queue.entity.js';

const MAX_ACTIONS = 7;
const LABEL = /^[\w-]{1,80}$/;
const OWNER_ONLY_ACTIONS: string[] = [
  SqsAction.AddPermission,
  SqsAction.CreateQueue,
  SqsAction.DeleteQueue,
  SqsAction.ListQueues,
  SqsAction.RemovePermission,
  SqsAction.SetQueueAttributes,
];

function policyOf({ arn, attributes }: Queue): Record<string, unknown> {
  return tryParseJsonObject(attributes.Policy ?? '') ?? { Version: '2008-10-17', Id: `${arn}/SQSDefaultPolicy` };
}

function assertGrantable(action: string): void {
  if (OWNER_ONLY_ACTIONS.includes(action)) {
    throw errors.invalidValue(`SQS:${action}`, 'ActionName', 'Only the queue owner is allowed to invoke this action.');
  }
  if (action !== '*' && !Object.hasOwn(SqsAction, action)) {
    throw errors.invalidValue(
      `SQS:${action}`,
      'ActionName',
      'Please refer to the appropriate WSDL for a list of valid actions.',
    );
  }
}

function assertValid({ label, accountIds, actions }: Permission): void {
  if (actions.length === 0) {
    throw errors.missingParameter('Actions');
  }
  if (accountIds.length === 0 || !accountIds.every((accountId) => /^\d{12}$/.test(accountId))) {
    throw errors.invalidValue(`[${accountIds.join(', ')}]`, 'PrincipalId', 'Unable to verify.');
  }
  if (actions.length > MAX_ACTIONS) {
    throw errors.tooManyActions(actions.length, MAX_ACTIONS);
  }
  if (!LABEL.test(label)) {
    throw errors.invalidValue(
      label,
      'Label',
      'Can only include alphanumeric characters, hyphens, or underscores. 1 to 80 in length.',
    );
  }
  actions.forEach(assertGrantable);
}

export function policyWith(queue: Queue, permission: Permission): string {
  assertValid(permission);
  const { label } = permission;
  const policy = policyOf(queue);
  const statements = statementsOf(policy);
  if (statements.some(({ Sid }) => Sid === label)) {
    throw errors.invalidValue(label, 'Label', 'Already exists.');
  }
  return JSON.stringify({ ...policy, Statement: [...statements, statementFor(permission, 'SQS', queue.arn)] });
}

export function policyWithout(queue: Queue, label: string): string {
  const policy = policyOf(queue);
  const statements = statementsOf(policy);
  const remaining = statements.filter(({ Sid }) => Sid !== label);
  if (remaining.length === statements.length) {
    throw errors.invalidValue(
      label,
      'Label',
      queue.attributes.Policy ? "can't find label on existing policy." : "can't find label.",
    );
  }
  return JSON.stringify({ ...policy, Statement: remaining });
}
