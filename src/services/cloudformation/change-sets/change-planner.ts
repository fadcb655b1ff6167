import type {
  Output,
  PolicyAction,
  ResourceAttribute,
  ResourceChange,
  ResourceChangeDetail,
} from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { isServiceError, type RequestContext } from '../../../conventions/index.js';
import { isObject, isSame, mapStrings, memberOf, type Json, type JsonObject } from '../../../conventions/json.js';
import { invalid, listed } from '../cloudformation.errors.js';
import { masked } from '../engine/dynamic-references.js';
import { Provisioner } from '../engine/provisioner.js';
import { Resolver, type Work } from '../engine/resolver.js';
import { mayChangeInPlace, requiresReplacement, RESOURCE_TYPES } from '../engine/resource-types.js';
import { tagsOf } from '../engine/task-run.js';
import { ResourceRowService } from '../stacks/resource-row.service.js';
import type { Instance, Resource } from '../stacks/resource.entity.js';
import { RevisionRowService } from '../stacks/revision-row.service.js';
import type { Revision } from '../stacks/revision.entity.js';
import type { Stack } from '../stacks/stack.entity.js';
import type { PlannedResource } from '../template/blueprint.js';
import { callOf } from '../template/function-calls.js';
import { referencesIn, type Reference } from '../template/references.js';

export interface Plan {
  changes: ResourceChange[];
  /** Outputs, parameters and tags count too. */
  changesAnything: boolean;
}

interface Planning extends Work {
  previous: Revision | undefined;
  /** Resources whose Ref and attributes are not known until the change is made. */
  unsettled: Set<string>;
  /** Resources that stay, but of whose attributes some may change. */
  modified: Set<string>;
}

const UNKNOWN = '{{changeSet:KNOWN_AFTER_APPLY}}';

/** Works out what a revision would change, without changing it. */
@Injectable()
export class ChangePlanner {
  constructor(
    private readonly resources: ResourceRowService,
    private readonly revisions: RevisionRowService,
    private readonly resolver: Resolver,
    private readonly provisioner: Provisioner,
  ) {}

  async plan(stack: Stack, revision: Revision, context: RequestContext): Promise<Plan> {
    const existing = await this.resources.of(stack);
    const wanted = [...revision.blueprint.resources.values()];
    const retyped = wanted.filter(({ logicalId, type }) => (existing.get(logicalId)?.type ?? type) !== type);
    if (retyped.length > 0) {
      throw invalid(
        `Update of resource type is not permitted. The new template modifies resource type of the following resources: ${listed(retyped.map(({ logicalId }) => logicalId))}`,
      );
    }
    const previous = await this.revisions.currentOf(stack);
    const planning: Planning = { stack, revision, context, previous, unsettled: new Set(), modified: new Set() };
    const changes = [...existing.values()]
      .filter(({ logicalId }) => !revision.blueprint.resources.has(logicalId))
      .map(removal);
    for (const planned of wanted) {
      const current = existing.get(planned.logicalId)?.current;
      const change = await (current ? this.modification(planned, current, planning) : this.addition(planned, planning));
      if (change) {
        (change.Replacement === 'False' ? planning.modified : planning.unsettled).add(planned.logicalId);
        changes.push(change);
      }
    }
    changes.sort((left, right) => ((left.LogicalResourceId ?? '') < (right.LogicalResourceId ?? '') ? -1 : 1));
    return {
      changes,
      changesAnything: changes.length > 0 || stack.hasStoppedAtFailure || (await this.changesStack(planning)),
    };
  }

  private async changesStack(planning: Planning): Promise<boolean> {
    const { stack, previous, revision } = planning;
    const essence = ({ settings }: Revision): Json => [
      Object.fromEntries(settings.parameters.map(({ key, value, resolved }) => [key, resolved ?? value])),
      tagsOf({ stackTags: settings.tags }),
      settings.notificationArns,
    ];
    const outputs = await this.resolver.outputs(planning).catch((error: unknown) => void unlessUnexpected(error));
    return (
      !previous ||
      !isSame(essence(previous), essence(revision)) ||
      !outputs ||
      !isSame(byKey(outputs), byKey(stack.state.outputs))
    );
  }

  private async addition(planned: PlannedResource, planning: Planning): Promise<ResourceChange> {
    return {
      Action: 'Add',
      LogicalResourceId: planned.logicalId,
      ResourceType: planned.type,
      Scope: [],
      Details: [],
      AfterContext: contextOf(await this.foreseeProperties(planned, planning), planning.revision),
    };
  }

  private async modification(
    planned: PlannedResource,
    current: Instance,
    planning: Planning,
  ): Promise<ResourceChange | undefined> {
    const properties = await this.foreseeProperties(planned, planning);
    const names = new Set([...Object.keys(current.properties), ...Object.keys(properties)]);
    const Details = [
      ...[...names].flatMap((name) => propertyDetails(name, planned, current, properties, planning)),
      ...(await this.attributeDetails(planned, current, planning)),
    ];
    const isNoLongerSkipped = current.skipped !== undefined && !this.provisioner.reasonToSkip(planned, planning);
    if (Details.length === 0 && !isNoLongerSkipped) {
      return undefined;
    }
    const recreating = Details.filter(({ Target }) => Target?.RequiresRecreation === 'Always');
    const isCertain = isNoLongerSkipped || recreating.some(({ Evaluation }) => Evaluation === 'Static');
    const Replacement = isCertain ? 'True' : recreating.length > 0 ? 'Conditional' : 'False';
    const policyAction: PolicyAction =
      planned.updateReplacePolicy === 'Retain' ? 'ReplaceAndRetain' : 'ReplaceAndDelete';
    return {
      Action: 'Modify',
      LogicalResourceId: planned.logicalId,
      PhysicalResourceId: current.physicalId,
      ResourceType: planned.type,
      Replacement,
      PolicyAction: Replacement === 'False' ? undefined : policyAction,
      Scope: [...new Set(Details.flatMap(({ Target }) => Target?.Attribute ?? []))],
      Details,
      BeforeContext: contextOf(current.properties, planning.previous),
      AfterContext: contextOf(properties, planning.revision),
    };
  }

  private async attributeDetails(
    planned: PlannedResource,
    current: Instance,
    planning: Planning,
  ): Promise<ResourceChangeDetail[]> {
    const provider = current.skipped ? undefined : RESOURCE_TYPES.get(planned.type);
    const differences: [ResourceAttribute, boolean | undefined][] = [
      ['Metadata', !isSame(current.metadata, await this.foresee(planned.metadata, planning))],
      ['DeletionPolicy', current.deletionPolicy !== planned.deletionPolicy],
      ['UpdateReplacePolicy', current.updateReplacePolicy !== planned.updateReplacePolicy],
      [
        'Tags',
        provider?.isTaggable && !isSame(tagsOf(current), tagsOf({ stackTags: planning.revision.settings.tags })),
      ],
    ];
    const details = differences
      .filter(([, differs]) => differs)
      .map(([Attribute]): ResourceChangeDetail => ({
        Target: { Attribute, RequiresRecreation: 'Never' },
        Evaluation: 'Static',
        ChangeSource: 'DirectModification',
      }));
    // As on AWS, a nested stack always counts as changed: the template behind its URL may be another.
    const automatic: ResourceChangeDetail = {
      Target: { Attribute: 'Properties', RequiresRecreation: 'Never' },
      Evaluation: 'Dynamic',
      ChangeSource: 'Automatic',
    };
    return provider?.nested ? [...details, automatic] : details;
  }

  private async foreseeProperties({ properties }: PlannedResource, planning: Planning): Promise<JsonObject> {
    const entries: [string, Json][] = [];
    for (const [name, written] of Object.entries(isObject(properties) && !callOf(properties) ? properties : {})) {
      const value = await this.foresee(written, planning);
      entries.push(...(value === undefined ? [] : [[name, value] satisfies [string, Json]]));
    }
    return Object.fromEntries(entries);
  }

  /** What cannot be evaluated yet is unknown here, and fails, if at all, when it is applied. */
  private async foresee(value: Json | undefined, planning: Planning): Promise<Json | undefined> {
    if (referencesIn(value).some((reference) => isUnknown(reference, planning))) {
      return UNKNOWN;
    }
    return this.resolver.evaluate(value, planning).catch((error: unknown) => unlessUnexpected(error) ?? UNKNOWN);
  }
}

function isUnknown({ name, attribute }: Reference, { unsettled, modified, revision }: Planning): boolean {
  const type = revision.blueprint.resources.get(name)?.type ?? '';
  return (
    unsettled.has(name) || (modified.has(name) && typeof attribute === 'string' && mayChangeInPlace(type, attribute))
  );
}

/** The order of a template's outputs means nothing. */
function byKey(outputs: Output[]): Json {
  return Object.fromEntries(outputs.map((output) => [output.OutputKey ?? '', JSON.stringify(output)]));
}

function unlessUnexpected(error: unknown): Json | undefined {
  if (!isServiceError(error)) {
    throw error;
  }
  return undefined;
}

function hidden(value: Json, revision: Revision | undefined): Json {
  return mapStrings(value, (text) => masked(text, revision?.hiddenValues ?? []));
}

function contextOf(properties: JsonObject, revision: Revision | undefined): string {
  return JSON.stringify({ Properties: hidden(properties, revision) });
}

function removal({ logicalId, type, current }: Resource): ResourceChange {
  return {
    Action: 'Remove',
    LogicalResourceId: logicalId,
    PhysicalResourceId: current?.physicalId,
    ResourceType: type,
    PolicyAction: current?.deletionPolicy?.startsWith('Retain') ? 'Retain' : 'Delete',
    Scope: [],
    Details: [],
  };
}

function propertyDetails(
  name: string,
  planned: PlannedResource,
  current: Instance,
  properties: JsonObject,
  planning: Planning,
): ResourceChangeDetail[] {
  const [before, after] = [memberOf(current.properties, name), memberOf(properties, name)];
  if (isSame(before, after)) {
    return [];
  }
  const shown = (value: Json | undefined, revision: Revision | undefined): string | undefined => {
    const safe = value === undefined ? undefined : hidden(value, revision);
    return typeof safe === 'string' || safe === undefined ? safe : JSON.stringify(safe);
  };
  const recreates = !current.skipped && requiresReplacement(planned.type, name, properties, current.properties);
  const Target: ResourceChangeDetail['Target'] = {
    ...(name === 'Tags' ? { Attribute: 'Tags' } : { Attribute: 'Properties', Name: name }),
    RequiresRecreation: recreates ? 'Always' : 'Never',
    Path: `/Properties/${name}`,
    BeforeValue: shown(before, planning.previous),
    AfterValue: shown(after, planning.revision),
    AttributeChangeType: before === undefined ? 'Add' : after === undefined ? 'Remove' : 'Modify',
  };
  return [
    {
      Target,
      Evaluation: after === UNKNOWN ? 'Dynamic' : 'Static',
      ...causeOf(memberOf(planned.properties, name), planning),
    },
  ];
}

function causeOf(
  written: Json | undefined,
  planning: Planning,
): Pick<ResourceChangeDetail, 'ChangeSource' | 'CausingEntity'> {
  const { previous, revision } = planning;
  const references = referencesIn(written);
  const resource = references.find((reference) => isUnknown(reference, planning));
  if (resource) {
    return typeof resource.attribute === 'string'
      ? { ChangeSource: 'ResourceAttribute', CausingEntity: `${resource.name}.${resource.attribute}` }
      : { ChangeSource: 'ResourceReference', CausingEntity: resource.name };
  }
  const valueIn = (source: Revision | undefined, name: string): string | undefined =>
    source?.settings.parameters.find(({ key }) => key === name)?.value;
  const parameter = references.find(({ name }) => valueIn(previous, name) !== valueIn(revision, name));
  return parameter
    ? { ChangeSource: 'ParameterReference', CausingEntity: parameter.name }
    : { ChangeSource: 'DirectModification' };
}
