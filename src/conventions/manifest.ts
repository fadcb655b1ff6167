import type { Type } from '@nestjs/common';
import type { ServiceId } from '../platform/index.js';
import type { WireTraits } from '../protocols/model/service-model.js';
import type { Structure } from '../protocols/model/shapes.js';
import type { Collections } from '../storage/state/collections.js';
import type { Arn } from './arn.js';
import type { Letter } from './letter.js';

/** Where the build finds a service's wire model, and what the SDK's schemas do not say. */
export interface WireSource extends WireTraits {
  /** The package, without `@aws-sdk/client-`. */
  client: string;
  /** Of the generated list of actions, as in `SqsAction`. */
  prefix: string;
}

export interface AccessTraits {
  /** By prefix, the condition keys that the service gives requests, separated by white space. */
  conditionKeys?: Record<string, string>;
  /** The authorizer asks this service for principals' policies, or about the keys that encrypt resources. */
  keeps?: 'policies' | 'keys';
  /** For a global service, the region that its requests count as made in. */
  homeRegion?: string;
  /** The prefix of its own `ResourceTag/` key, where that is not its id. */
  resourceTagPrefix?: string;
  /** Its calls carry the older key `aws:SourceOwner`, which a topic's default policy asks for. */
  sendsSourceOwner?: boolean;
}

export interface Naming {
  /** Names of resources that an input holds in other ways than as a member such as `QueueName`. */
  namesIn?(input: Structure): unknown[];
  /** From the last part of an ARN. By default, that part without its type. */
  plainName?(resource: string): string;
}

/**
 * All that the rest must know of a service without loading it. The build finds every `<id>.manifest.ts` and runs it,
 * and each loads at start, so a manifest imports only types and small pure functions.
 */
export interface ServiceManifest {
  load(): Promise<Type>;
  wire?: WireSource;
  access?: AccessTraits;
  collections?: Collections;
  naming?: Naming;
  /** The call that hands a letter to one of its resources. */
  target?(destination: Arn & { arn: string }, letter: Letter): { action: string; input: object };
  /** A reset of one account leaves its state and its jobs alone. */
  belongsToNoAccount?: boolean;
}

export class Manifests {
  readonly all: [ServiceId, ServiceManifest][];

  constructor(private readonly byId: Record<ServiceId, ServiceManifest>) {
    this.all = Object.entries(byId) as [ServiceId, ServiceManifest][];
  }

  of(id: ServiceId): ServiceManifest {
    return this.byId[id];
  }

  /** For a name from outside, such as the service in an ARN. */
  named(name: string): ServiceManifest | undefined {
    return Object.hasOwn(this.byId, name) ? this.byId[name as ServiceId] : undefined;
  }

  keeperOf(kept: AccessTraits['keeps']): ServiceId {
    const [id] = this.all.find(([, { access }]) => access?.keeps === kept) ?? [];
    if (id === undefined) {
      throw new Error(`No service keeps ${kept ?? ''}`);
    }
    return id;
  }
}
