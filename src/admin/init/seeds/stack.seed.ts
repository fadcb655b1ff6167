import type { Capability, Stack } from '@aws-sdk/client-cloudformation';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isServiceError, unlessEmpty } from '../../../conventions/index.js';
import { decodeTextFile } from '../../../platform/text-file.js';
import type { Call } from '../../admin-caller.js';
import type { InitStack } from '../init-resources.js';
import { textOf } from '../init-values.js';
import { named, tagListOf, tolerating, valueMap, words, type Seed, type SeedContext } from '../seed.js';

async function whenSettled({ call, settled }: SeedContext, StackName: string): Promise<Stack | undefined> {
  const describe = async (): Promise<Stack | undefined> =>
    (await tolerating('ValidationError', call('cloudformation', 'DescribeStacks', { StackName })))?.Stacks?.[0];
  const stack = await describe();
  if (!stack?.StackStatus?.endsWith('_IN_PROGRESS')) {
    return stack;
  }
  await settled();
  return describe();
}

/** The first thing that went wrong in the latest operation. */
async function causeOf(call: Call, { StackId: StackName, LastOperations }: Stack): Promise<string> {
  let cause = '';
  let NextToken: string | undefined;
  do {
    const page = await call('cloudformation', 'DescribeStackEvents', {
      StackName,
      NextToken,
    });
    const events = page.StackEvents?.filter(({ OperationId }) => OperationId === LastOperations?.[0]?.OperationId);
    const first = events?.findLast(({ ResourceStatus = '' }) => /FAILED$|ROLLBACK_IN_PROGRESS$/.test(ResourceStatus));
    cause = first ? `${first.LogicalResourceId ?? ''}: ${first.ResourceStatusReason ?? ''}` : cause;
    NextToken = page.NextToken;
  } while (NextToken !== undefined);
  return cause;
}

export const stackSeed: Seed<InitStack> = {
  schema: named.keys({ template: words.required(), parameters: valueMap }),

  async apply({ name: StackName, template, parameters = {}, tags }, context) {
    const { call, at, folder } = context;
    const request = {
      StackName,
      TemplateBody: await at(['template'], async () => decodeTextFile(await readFile(resolve(folder, template)))),
      Parameters: Object.entries(parameters).map(([ParameterKey, value]) => ({
        ParameterKey,
        ParameterValue: [value].flat().map(textOf).join(','),
      })),
      Tags: unlessEmpty(tagListOf(tags)),
      Capabilities: ['CAPABILITY_NAMED_IAM', 'CAPABILITY_AUTO_EXPAND'] satisfies Capability[],
    };
    const status = (await whenSettled(context, StackName))?.StackStatus;
    // These hold no resources, and AWS lets them only be deleted.
    if (status === 'ROLLBACK_COMPLETE' || status === 'REVIEW_IN_PROGRESS') {
      await call('cloudformation', 'DeleteStack', { StackName });
    }
    try {
      await call('cloudformation', (await whenSettled(context, StackName)) ? 'UpdateStack' : 'CreateStack', request);
    } catch (error) {
      if (isServiceError(error) && error.message.startsWith('No updates')) {
        return;
      }
      throw error;
    }
    const stack = await whenSettled(context, StackName);
    if (stack && stack.StackStatus !== 'CREATE_COMPLETE' && stack.StackStatus !== 'UPDATE_COMPLETE') {
      throw new Error(`The stack ended in ${stack.StackStatus ?? ''}. ${await causeOf(call, stack)}`.trim());
    }
  },
};
