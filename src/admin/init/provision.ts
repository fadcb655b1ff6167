import type { Scope } from '../../conventions/index.js';
import type { JsonObject } from '../../conventions/json.js';
import { RESOURCE_DEFINITIONS } from '../../generated/resource-definitions.js';
import { differs, missingFrom } from '../../runtime/resources/properties.js';
import { resourceCall } from '../../runtime/resources/resource-call.js';
import type {
  Created,
  Existing,
  ResourceContext,
  ResourceDefinition,
} from '../../runtime/resources/resource-definition.js';
import { typedInput } from '../../runtime/resources/typed-input.js';
import type { Relay } from '../admin-caller.js';

function definitionOf(type: string): ResourceDefinition<object> {
  const definition = RESOURCE_DEFINITIONS[type];
  if (!definition) {
    throw new Error(`No service defines ${type}`);
  }
  return definition;
}

/** The order of a table's indexes, and the like, says nothing. */
function disagree(declared: unknown, kept: unknown): boolean {
  if (!Array.isArray(declared) || !Array.isArray(kept)) {
    return differs(declared, kept);
  }
  return declared.length !== kept.length || missingFrom(kept, declared).length > 0;
}

/** Makes the init file's resources by the definitions that stacks use. */
export class Provision {
  private readonly context: ResourceContext;

  constructor(
    relay: Relay,
    scope: Scope,
    private readonly reportDifference: (what: string) => void,
  ) {
    const call = resourceCall(async (service, action, input) =>
      relay(service, action, await typedInput(service, action, input)),
    );
    this.context = {
      stack: { ...scope, id: 'init', name: 'init' },
      logicalId: 'Init',
      call,
      callIn: () => call,
      generateName: () => 'init',
      inherited: { Capabilities: [], DisableRollback: undefined },
    };
  }

  async find(type: string, name: string): Promise<Existing<JsonObject> | undefined> {
    return definitionOf(type).find?.(name, this.context);
  }

  create(type: string, properties: object): Promise<Created> {
    return definitionOf(type).create(properties, this.context);
  }

  /** Sets what `properties` has beyond `settled`, and takes nothing away. */
  async update(
    type: string,
    { physicalId, attributes = {} }: Created,
    properties: object,
    settled: object = {},
  ): Promise<void> {
    const before = 'Tags' in properties ? { Tags: [], ...settled } : settled;
    await definitionOf(type).update?.(properties, { physicalId, attributes, properties: before }, this.context);
  }

  /** Creates the resource, or sets its settings again. */
  async ensure(type: string, name: string, properties: object): Promise<Created> {
    const existing = await this.find(type, name);
    if (!existing) {
      return this.create(type, properties);
    }
    await this.update(type, existing, properties);
    return existing;
  }

  /** The resource of that name, if kept state has it. It stays as it is; where it is not as declared, that is reported. */
  async kept(type: string, name: string, declared: object): Promise<Existing<JsonObject> | undefined> {
    const existing = await this.find(type, name);
    const differing = Object.entries(existing?.properties ?? {})
      .filter(
        ([property, value]) =>
          Reflect.get(declared, property) !== undefined && disagree(Reflect.get(declared, property), value),
      )
      .map(([property]) => property);
    if (differing.length > 0) {
      this.reportDifference(differing.join(', '));
    }
    return existing;
  }

  async createUnlessKept(type: string, name: string, properties: object): Promise<Created> {
    return (await this.kept(type, name, properties)) ?? this.create(type, properties);
  }
}
