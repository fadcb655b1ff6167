import { Injectable } from '@nestjs/common';
import type Joi from 'joi';
import { randomInt } from 'node:crypto';
import { isReservedTagKey, isServiceError, ServiceError, TagSet, type Tag } from '../../../conventions/index.js';
import { isSame, type Json } from '../../../conventions/json.js';
import { Config } from '../../../platform/index.js';
import type { Existing, ResourceContext, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { invalidProperties } from '../../../runtime/resources/resource.errors.js';
import { Database } from '../../../storage/index.js';
import { reservedTagKey, typesLacking } from '../cloudformation.errors.js';
import type { Instance, Resource, Specification } from '../stacks/resource.entity.js';
import { Revision } from '../stacks/revision.entity.js';
import type { PlannedResource } from '../template/blueprint.js';
import { masked, resolveReferences, SECRET_REFERENCE } from './dynamic-references.js';
import type { Work } from './resolver.js';
import { RESOURCE_TYPES } from './resource-types.js';
import { ServiceCaller } from './service-caller.js';
import { reasonToSkip } from './skipping.js';

type Subject = Pick<Resource, 'logicalId' | 'type'>;

const SUFFIX_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const SUFFIX_LENGTH = 12;

export const existingOf = ({ physicalId, attributes, applied }: Instance): Existing<object> => ({
  physicalId,
  attributes,
  properties: applied,
});

/** Runs providers. Each run is a savepoint, so one that fails leaves nothing half made. */
@Injectable()
export class Provisioner {
  constructor(
    private readonly caller: ServiceCaller,
    private readonly database: Database,
    private readonly config: Config,
  ) {}

  reasonToSkip(planned: PlannedResource, { revision }: Pick<Work, 'revision'>): string | undefined {
    return reasonToSkip(planned, revision.blueprint, this.config.settings.skipTypes);
  }

  lackingIn(revision: Revision): PlannedResource[] {
    return [...revision.blueprint.resources.values()].filter(
      (planned) => !RESOURCE_TYPES.has(planned.type) && !this.reasonToSkip(planned, { revision }),
    );
  }

  async create(planned: PlannedResource, specification: Specification, work: Work): Promise<Instance> {
    const skipped = this.reasonToSkip(planned, work);
    if (skipped !== undefined) {
      const physicalId = `skipped-${work.stack.name}-${planned.logicalId}`;
      return { ...specification, physicalId, attributes: {}, applied: {}, skipped };
    }
    return this.withProperties(planned, specification, work, async (provider, applied, context) => {
      const { physicalId, attributes = {} } = await provider.create(applied, context);
      return { ...specification, physicalId, attributes, applied };
    });
  }

  update(subject: Subject, instance: Instance, specification: Specification, work: Work): Promise<Instance> {
    return this.withProperties(subject, specification, work, async (provider, applied, context) => {
      const attributes = await provider.update?.(applied, existingOf(instance), context);
      return {
        ...specification,
        physicalId: instance.physicalId,
        applied,
        attributes: attributes ?? instance.attributes,
      };
    });
  }

  /** Puts the properties of `before` back, with the secrets that it had then. */
  async restore(subject: Subject, instance: Instance, before: Instance, work: Work): Promise<Instance> {
    if (instance.skipped || isSame(instance.applied as Json, before.applied as Json)) {
      return before;
    }
    const attributes = await this.run(subject, work, async (provider, context) =>
      provider.update?.(before.applied, existingOf(instance), context),
    );
    return { ...before, attributes: attributes ?? before.attributes };
  }

  async delete(subject: Subject, instance: Instance, work: Work): Promise<void> {
    if (!instance.skipped) {
      await this.run(subject, work, async (provider, context) => provider.delete?.(existingOf(instance), context));
    }
  }

  async run<Result>(
    { logicalId, type }: Subject,
    { stack, revision, context }: Work,
    act: (provider: ResourceDefinition<object>, context: ResourceContext) => Promise<Result>,
  ): Promise<Result> {
    const provider = RESOURCE_TYPES.get(type);
    if (!provider) {
      const lacking = new Set(this.lackingIn(revision).map((planned) => planned.type)).add(type);
      throw typesLacking([...lacking], this.config.settings.skipTypes);
    }
    return this.database.within(context, (transacted) =>
      act(provider, {
        stack,
        logicalId,
        call: this.caller.forType(type, transacted),
        callIn: (region) => this.caller.for({ ...transacted, region }),
        generateName: (maxLength) => generateName(stack.name, logicalId, maxLength),
        inherited: { Capabilities: revision.settings.capabilities, DisableRollback: stack.state.disableRollback },
      }),
    );
  }

  private withProperties<Result>(
    subject: Subject,
    { properties, stackTags }: Specification,
    work: Work,
    act: (provider: ResourceDefinition<object>, applied: object, context: ResourceContext) => Promise<Result>,
  ): Promise<Result> {
    return this.run(subject, work, async (provider, context) => {
      const { value, found } = await resolveReferences(properties, SECRET_REFERENCE, context.call);
      try {
        const valid = validated(provider.schema, value);
        const systemTags = provider.hasSystemTags ? systemTagsOf(context) : [];
        const Tags = TagSet.of([
          ...stackTags,
          ...unreserved(provider.isTaggable ? valid.Tags : []),
          ...systemTags,
        ]).toList();
        return await act(provider, provider.isTaggable ? { ...valid, Tags } : valid, context);
      } catch (error) {
        throw isServiceError(error) ? new ServiceError(error.code, masked(error.message, found)) : error;
      }
    });
  }
}

function systemTagsOf({ stack, logicalId }: ResourceContext): Tag[] {
  const values = { 'stack-name': stack.name, 'stack-id': stack.id, 'logical-id': logicalId };
  return Object.entries(values).map(([name, Value]) => ({ Key: `aws:cloudformation:${name}`, Value }));
}

/** The services let CloudFormation set reserved tags, but a template must not. */
function unreserved(tags: Tag[] = []): Tag[] {
  if (tags.some(({ Key }) => isReservedTagKey(Key))) {
    throw reservedTagKey();
  }
  return tags;
}

function validated(schema: Joi.ObjectSchema, properties: Json): { Tags?: Tag[] } {
  const result = schema.validate(properties, { errors: { label: false } });
  const [detail] = result.error?.details ?? [];
  if (!detail) {
    return result.value as object;
  }
  const [owner, key] = [['#', ...detail.path.slice(0, -1)].join('/'), detail.path.at(-1)];
  const reasons: Record<string, string | undefined> = {
    'object.unknown': `${owner}: extraneous key [${key ?? ''}] is not permitted`,
    'any.required': `${owner}: required key [${key ?? ''}] not found`,
  };
  throw invalidProperties(reasons[detail.type] ?? `${['#', ...detail.path].join('/')}: ${detail.message}`);
}

/** `stack-LogicalId-RANDOM`, with the first two cut evenly to fit. */
function generateName(stackName: string, logicalId: string, maxLength: number): string {
  const room = maxLength - SUFFIX_LENGTH - 2;
  const stack = stackName.slice(0, Math.max(Math.floor(room / 2), room - logicalId.length));
  const suffix = Array.from({ length: SUFFIX_LENGTH }, () => SUFFIX_ALPHABET.charAt(randomInt(SUFFIX_ALPHABET.length)));
  return `${stack}-${logicalId.slice(0, room - stack.length)}-${suffix.join('')}`;
}
