import type { Output } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { isObject, isScalar, memberOf, type Json } from '../../../conventions/json.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { formatError, templateError } from '../cloudformation.errors.js';
import { ExportService } from '../stacks/export.service.js';
import { ResourceRowService } from '../stacks/resource-row.service.js';
import type { Resource, Specification } from '../stacks/resource.entity.js';
import type { Revision } from '../stacks/revision.entity.js';
import type { Stack } from '../stacks/stack.entity.js';
import type { PlannedResource } from '../template/blueprint.js';
import { callsIn } from '../template/function-calls.js';
import { resourcesUsedBy } from '../template/template-checks.js';
import { PLAIN_REFERENCE, resolveReferences } from './dynamic-references.js';
import { ServiceCaller } from './service-caller.js';
import { ServiceRoles } from './service-roles.js';
import { placeholderAttribute } from './skipping.js';

/** A stack, the revision to read it by, and the call in whose name to act. */
export interface Work {
  stack: Stack;
  revision: Revision;
  context: RequestContext;
}

/** Evaluates parts of a template against the resources and exports that exist now. */
@Injectable()
export class Resolver {
  constructor(
    private readonly resources: ResourceRowService,
    private readonly exports: ExportService,
    private readonly caller: ServiceCaller,
    private readonly roles: ServiceRoles,
  ) {}

  async specify(planned: PlannedResource, work: Work): Promise<Specification> {
    const { dependsOn, position, deletionPolicy, updateReplacePolicy } = planned;
    const properties = (await this.evaluate(planned.properties, work)) ?? {};
    if (!isObject(properties)) {
      throw formatError('Any Properties member must be a JSON object.');
    }
    const metadata = await this.evaluate(planned.metadata, work);
    const stackTags = work.revision.settings.tags;
    return { properties, metadata, stackTags, dependsOn, position, deletionPolicy, updateReplacePolicy };
  }

  async outputs(work: Work): Promise<Output[]> {
    const outputs: Output[] = [];
    for (const { key, value, description, exportName } of work.revision.blueprint.outputs) {
      const evaluated = await this.evaluate(value, work);
      if (!isScalar(evaluated)) {
        throw formatError(`The Value field of every Outputs member must evaluate to a String; ${key} does not.`);
      }
      outputs.push({
        OutputKey: key,
        OutputValue: String(evaluated),
        Description: description,
        ExportName: exportName,
      });
    }
    return outputs;
  }

  async evaluate(value: Json | undefined, work: Work): Promise<Json | undefined> {
    const { stack, revision, context } = work;
    const resources = await this.resources.of(stack, resourcesUsedBy(revision.template, value));
    const imports = new Map<string, string>();
    const evaluator = revision.blueprint.evaluator({
      resource: (logicalId, attribute) => valueOf(stack, logicalId, resources.get(logicalId), attribute),
      imported: (name, argument) => imports.get(JSON.stringify([name, argument])) ?? '',
    });
    for (const call of callsIn(value).filter(
      ({ name }) => name === 'Fn::ImportValue' || name === 'Fn::GetStackOutput',
    )) {
      const argument = evaluator.evaluate(call.argument) ?? null;
      const imported = isScalar(argument)
        ? this.exports.valueOf(stack, String(argument))
        : this.stackOutput(argument, stack.id, context);
      imports.set(JSON.stringify([call.name, argument]), await imported);
    }
    const evaluated = evaluator.evaluate(value);
    return evaluated && (await resolveReferences(evaluated, PLAIN_REFERENCE, this.caller.for(context))).value;
  }

  private async stackOutput(argument: Json, stackId: string, context: RequestContext): Promise<string> {
    const [StackName, outputName, region = context.region, roleArn] = ['StackName', 'OutputName', 'Region', 'RoleArn']
      .map((name) => memberOf(argument, name))
      .map((member) => (isScalar(member) ? String(member) : undefined));
    if (StackName === undefined || outputName === undefined) {
      throw templateError('Fn::GetStackOutput requires a StackName and an OutputName');
    }
    const principal = roleArn === undefined ? context.principal : await this.roles.assume(roleArn, stackId, context);
    const call = this.caller.for({ ...context, region, principal, accountId: principal.accountId });
    const { Stacks } = await call('cloudformation', 'DescribeStacks', { StackName });
    const value = Stacks?.[0]?.Outputs?.find(({ OutputKey }) => OutputKey === outputName)?.OutputValue;
    if (value === undefined) {
      throw failure(`Output '${outputName}' not found in stack '${StackName}'`);
    }
    return value;
  }
}

function valueOf(stack: Stack, logicalId: string, resource: Resource | undefined, attribute: string | undefined): Json {
  if (!resource?.current) {
    throw failure(`Resource ${logicalId} does not exist`);
  }
  const { physicalId, attributes, skipped } = resource.current;
  if (attribute === undefined) {
    return physicalId;
  }
  const value = skipped
    ? placeholderAttribute(stack, resource.type, physicalId, attribute)
    : memberOf(attributes, attribute);
  if (value === undefined) {
    throw failure(`Attribute '${attribute}' was not found for resource ${logicalId}`);
  }
  return value;
}
