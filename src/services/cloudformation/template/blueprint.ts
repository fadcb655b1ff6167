import { isScalar, type Json } from '../../../conventions/json.js';
import * as errors from '../cloudformation.errors.js';
import { Evaluator, type Inputs, type Surroundings } from './evaluator.js';
import { callsIn } from './function-calls.js';
import { dependenciesOf, inDependencyOrder, resourcesUsedBy } from './template-checks.js';
import type { OutputDefinition, ResourceDefinition, Template } from './template.js';

export interface PlannedResource extends Omit<ResourceDefinition, 'deletionPolicy' | 'updateReplacePolicy'> {
  logicalId: string;
  /** In the order of creation. */
  position: number;
  deletionPolicy?: string;
  updateReplacePolicy?: string;
}

export interface PlannedOutput extends Omit<OutputDefinition, 'exportName'> {
  key: string;
  exportName?: string;
}

const REPLACE_POLICIES = ['Delete', 'Retain', 'Snapshot'];
const DELETION_POLICIES = [...REPLACE_POLICIES, 'RetainExceptOnCreate'];
const EXPORT_NAME = /^[A-Za-z0-9:-]{1,255}$/;

/** What a template asks for once its conditions are decided. `dependsOn` holds the implicit dependencies too. */
export class Blueprint {
  /** In the order of creation. */
  readonly resources: Map<string, PlannedResource>;
  readonly outputs: PlannedOutput[];
  /** The names of the exports that it needs. */
  readonly imports: string[];
  private readonly statics: Evaluator;

  constructor(
    readonly template: Template,
    readonly inputs: Inputs,
  ) {
    this.statics = this.evaluator();
    template.conditions.forEach((_, name) => this.statics.holds(name));
    this.resources = this.planResources();
    this.outputs = [...template.outputs]
      .filter(([, { condition }]) => this.statics.holds(condition))
      .map(([key, output]) => this.planOutput(key, output));
    const values = this.outputs.map(({ value }) => value);
    const unresolved = resourcesUsedBy(template, values).filter((name) => !this.resources.has(name));
    if (unresolved.length > 0) {
      throw errors.invalid(errors.unresolvedDependencies(unresolved, 'Outputs'));
    }
    const imports = callsIn([values, [...this.resources.values()].map(({ properties }) => properties)])
      .filter(({ name }) => name === 'Fn::ImportValue')
      .map(({ argument }) => this.staticText(argument, 'the attribute in Fn::ImportValue'));
    this.imports = [...new Set(imports)];
  }

  evaluator(surroundings?: Surroundings): Evaluator {
    return new Evaluator(this.template, this.inputs, surroundings);
  }

  private planResources(): Map<string, PlannedResource> {
    const active = [...this.template.resources]
      .filter(([, { condition }]) => this.statics.holds(condition))
      .map(([logicalId, definition]) => this.planResource(logicalId, definition));
    const dependencies = new Map(active.map(({ logicalId, dependsOn }) => [logicalId, dependsOn]));
    const unresolved = new Set([...dependencies.values()].flat().filter((name) => !dependencies.has(name)));
    if (unresolved.size > 0) {
      throw errors.formatError(errors.unresolvedDependencies(unresolved, 'Resources'));
    }
    const order = inDependencyOrder(dependencies);
    return new Map(
      active
        .map((resource) => ({ ...resource, position: order.indexOf(resource.logicalId) }))
        .sort((left, right) => left.position - right.position)
        .map((resource) => [resource.logicalId, resource]),
    );
  }

  private planResource(logicalId: string, definition: ResourceDefinition): Omit<PlannedResource, 'position'> {
    const pruned = {
      ...definition,
      properties: this.statics.withoutDeadBranches(definition.properties),
      metadata: definition.metadata && this.statics.withoutDeadBranches(definition.metadata),
    };
    const policy = (name: string, value: Json | undefined, allowed: string[]): string | undefined => {
      const chosen = value === undefined ? undefined : this.staticText(value, name);
      if (chosen !== undefined && !allowed.includes(chosen)) {
        throw errors.formatError(`Unrecognized ${name} ${chosen} for resource ${logicalId}`);
      }
      return chosen;
    };
    return {
      ...pruned,
      logicalId,
      dependsOn: dependenciesOf(this.template, pruned),
      deletionPolicy: policy('DeletionPolicy', definition.deletionPolicy, DELETION_POLICIES),
      updateReplacePolicy: policy('UpdateReplacePolicy', definition.updateReplacePolicy, REPLACE_POLICIES),
    };
  }

  private planOutput(key: string, output: OutputDefinition): PlannedOutput {
    const exportName =
      output.exportName === undefined ? undefined : this.staticText(output.exportName, 'the Name of an Export');
    if (exportName !== undefined && !EXPORT_NAME.test(exportName)) {
      throw errors.formatError(
        `Output ${key} is malformed. The Name field of every Export member must be specified and consist only of alphanumeric characters, colons, or hyphens.`,
      );
    }
    return { ...output, key, exportName, value: this.statics.withoutDeadBranches(output.value) };
  }

  private staticText(value: Json, what: string): string {
    const text = this.statics.evaluate(value);
    if (!isScalar(text)) {
      throw errors.templateError(`${what} must be a string or a function that returns a string`);
    }
    return String(text);
  }
}
