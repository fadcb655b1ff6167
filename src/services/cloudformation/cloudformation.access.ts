import { Injectable } from '@nestjs/common';
import { keysFrom, passedRoles, type AccessRules, type Finder, type Need, type Resource } from '../../access/index.js';
import { TagSet, type RequestContext } from '../../conventions/index.js';
import type { ContextValues } from '../../policy/index.js';
import { ChangeSetDirectory } from './change-sets/change-set-directory.js';
import { EventService } from './stacks/event.service.js';
import { ResourceRowService } from './stacks/resource-row.service.js';
import { RevisionRowService } from './stacks/revision-row.service.js';
import { stackArn, StackDirectory } from './stacks/stack-directory.js';
import type { Stack } from './stacks/stack.entity.js';

interface Input {
  StackName?: string;
  ChangeSetName?: string;
  OperationId?: string;
  PhysicalResourceId?: string;
  RoleARN?: string;
}

/** A role that a stack already has needs no passing. */
export const TO_OPERATE: Need[] = [{ on: 'stack' }, { action: 'iam:PassRole', on: 'passedRole' }];

const KEY_MEMBERS = {
  'cloudformation:ChangeSetName': 'ChangeSetName',
  'cloudformation:ResourceTypes': 'ResourceTypes',
  'cloudformation:RoleArn': 'RoleARN',
  'cloudformation:StackPolicyUrl': 'StackPolicyURL',
  'cloudformation:TemplateUrl': 'TemplateURL',
};

@Injectable()
export class CloudFormationAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    stack: (input, context) => this.stack(input, context),
    everyStack: ({ StackName }) => (StackName === undefined ? { arn: '*' } : []),
    passedRole: ({ RoleARN }) => passedRoles([RoleARN], 'cloudformation'),
  };

  constructor(
    private readonly stacks: StackDirectory,
    private readonly changeSets: ChangeSetDirectory,
    private readonly resources: ResourceRowService,
    private readonly events: EventService,
    private readonly revisions: RevisionRowService,
  ) {}

  keysOf(input: Input): ContextValues {
    return keysFrom(input, KEY_MEMBERS);
  }

  /** A change set is judged by its stack. */
  private async stack(input: Input, context: RequestContext): Promise<Resource> {
    const stack = await this.find(input, context);
    if (stack) {
      const tags = TagSet.of((await this.revisions.currentOf(stack))?.settings.tags);
      return { arn: stack.id, pattern: stackArn(stack, stack.name, '*'), tags };
    }
    const { StackName } = input;
    if (StackName === undefined || StackName.startsWith('arn:')) {
      return { arn: StackName ?? '*' };
    }
    const arn = stackArn(context, StackName, '*');
    return { arn, pattern: arn };
  }

  private async find(input: Input, context: RequestContext): Promise<Stack | undefined> {
    const { StackName, ChangeSetName, OperationId, PhysicalResourceId } = input;
    // An ARN finds its change set whatever stack the request names.
    const changeSet = ChangeSetName?.startsWith('arn:') && (await this.changeSets.find({ ChangeSetName }, context));
    if (changeSet) {
      return changeSet.stack;
    }
    const nameOrId =
      StackName ??
      (OperationId && (await this.events.stackIdOf(context, OperationId))) ??
      (PhysicalResourceId && (await this.resources.stackIdOf(context, PhysicalResourceId)));
    return nameOrId ? this.stacks.find(context, nameOrId) : undefined;
  }
}
