import type { Capability, RollbackConfiguration, Stack as StackDescription } from '@aws-sdk/client-cloudformation';
import type { Tag } from '../../../conventions/index.js';
import type { StackIdentity } from '../../../runtime/resources/resource-definition.js';
import { Blueprint } from '../template/blueprint.js';
import { describeParameters, type ParameterValue } from '../template/parameters.js';
import type { Template } from '../template/template.js';

export interface RevisionSettings {
  parameters: ParameterValue[];
  tags: Tag[];
  capabilities: Capability[];
  notificationArns: string[];
  rollbackConfiguration: RollbackConfiguration;
  /** Whether a transform made the template from its body. */
  isTransformed: boolean;
}

type Described = 'Parameters' | 'Tags' | 'Capabilities' | 'NotificationARNs' | 'RollbackConfiguration';

/** A template with its parameters, as a stack or a change set was given it. */
export class Revision {
  readonly blueprint: Blueprint;

  constructor(
    readonly id: string,
    stack: StackIdentity,
    readonly body: string,
    readonly template: Template,
    readonly settings: RevisionSettings,
  ) {
    const { id: stackId, name, accountId, region } = stack;
    this.blueprint = new Blueprint(template, { ...settings, stack: { id: stackId, name, accountId, region } });
  }

  get hiddenValues(): string[] {
    return this.settings.parameters.filter(({ noEcho }) => noEcho).map(({ value, resolved }) => resolved ?? value);
  }

  describe(): Pick<StackDescription, Described> {
    const { parameters, tags, capabilities, notificationArns, rollbackConfiguration } = this.settings;
    return {
      Parameters: describeParameters(parameters),
      Tags: tags,
      Capabilities: capabilities.length === 0 ? undefined : capabilities,
      NotificationARNs: notificationArns,
      RollbackConfiguration: rollbackConfiguration,
    };
  }
}
