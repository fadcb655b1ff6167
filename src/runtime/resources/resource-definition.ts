import type Joi from 'joi';
import type { Scope } from '../../conventions/index.js';
import type { JsonObject } from '../../conventions/json.js';
import type { AwsServiceId } from '../../platform/index.js';
import type { ActionOf, OutputOf } from '../calls.js';

export type Attributes = Record<string, string>;

/** Values take the types that the action's model gives them. A refusal with a `tolerated` code gives undefined. */
export interface Call {
  <Service extends AwsServiceId, Action extends ActionOf<Service>>(
    service: Service,
    action: Action,
    input: object,
  ): Promise<OutputOf<Service, Action>>;
  <Service extends AwsServiceId, Action extends ActionOf<Service>>(
    service: Service,
    action: Action,
    input: object,
    tolerated: string[],
  ): Promise<OutputOf<Service, Action> | undefined>;
}

export interface StackIdentity extends Scope {
  readonly id: string;
  readonly name: string;
}

export interface ResourceContext {
  stack: StackIdentity;
  logicalId: string;
  call: Call;
  callIn: (region: string) => Call;
  generateName: (maxLength: number) => string;
  /** What a nested stack takes over from its parent. */
  inherited: { Capabilities: string[]; DisableRollback: boolean | undefined };
}

export interface Created {
  /** Also what `Ref` gives. */
  physicalId: string;
  attributes?: Attributes;
}

export interface Existing<Properties> extends Required<Created> {
  properties: Properties;
}

export type Intent = 'apply' | 'revert' | 'commit' | 'delete';

/** For a resource whose work goes on after its provider has returned. */
export interface NestedWork {
  /** Undefined while the work goes on; throws if it has failed. */
  outcome(existing: Existing<object>, intent: Intent, context: ResourceContext): Promise<Attributes | undefined>;
  /** Ends an update, once the parent's has succeeded or failed. */
  conclude(existing: Existing<object>, intent: 'commit' | 'revert', context: ResourceContext): Promise<void>;
}

/** Makes one type of resource. In a stack each method runs in a savepoint, so it need not undo its own steps. */
export interface ResourceDefinition<Properties> {
  /** Names every property. Below that, it need only check what the provider reads; the service checks the rest. */
  schema: Joi.ObjectSchema;
  /** For `Fn::GetAtt`, as patterns. */
  attributes: string[];
  /** Those of them that an update in place may change. */
  changingAttributes?: string[];
  /** The properties whose change needs a new physical resource. */
  replacedBy: string[];
  /** The properties of which only some changes do, as the template has them after and before. */
  replacedWhen?: Record<string, (after: JsonObject, before: JsonObject) => boolean>;
  /** The property that holds a name of the user's choice. */
  namedBy?: string;
  /** Its `Tags` are always there, and hold the stack's too. */
  isTaggable?: boolean;
  /** Its `Tags` also hold those that begin with `aws:cloudformation:`. */
  hasSystemTags?: boolean;
  nested?: NestedWork;
  create(properties: Properties, context: ResourceContext): Promise<Created>;
  /** For the init file, which keeps no record of what it made. `properties` holds those that it reads back. */
  find?(name: string, context: ResourceContext): Promise<Existing<JsonObject> | undefined>;
  /** Gives the attributes, if they may have changed. */
  update?(
    properties: Properties,
    existing: Existing<Properties>,
    context: ResourceContext,
  ): Promise<Attributes | undefined>;
  /** For a deletion that takes long: does one slice of it after `delete`, and is called again until it gives true. */
  drain?(existing: Existing<Properties>, context: ResourceContext): Promise<boolean>;
  /** Succeeds if the resource has gone already. */
  delete?(existing: Existing<Properties>, context: ResourceContext): Promise<unknown>;
}

/** What a service's `resources/index.ts` exports as `definitions`, by CloudFormation's name of each type. */
export type ResourceDefinitions = Record<string, ResourceDefinition<object>>;
