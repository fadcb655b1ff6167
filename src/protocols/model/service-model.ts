import { AWS_SERVICES } from '../../generated/catalog.js';
import type { AwsServiceId } from '../../platform/index.js';
import type { ServiceError } from '../service-error.js';
import { membersOf, type Shape, type StructureShape } from './shapes.js';

/** What a service's manifest adds to its SDK's schemas. */
export interface WireTraits {
  xmlNamespace?: string;
  errorNamespace?: string;
  /** Its answers carry `x-amz-crc32`. */
  sendsChecksum?: boolean;
  /** It takes the signatures that objects need, of streams, forms and version 2, and has its own words for them. */
  storesObjects?: boolean;
  /** `Error` is the root element of its errors. */
  hasBareErrors?: boolean;
}

export interface ServiceDescription extends WireTraits {
  id: AwsServiceId;
  title: string;
  signingName: string;
  version: string;
  /** What X-Amz-Target holds before the dot. */
  target: string;
  jsonVersion?: string;
  speaksQuery: boolean;
  speaksRestJson: boolean;
}

export interface Operation {
  name: string;
  input: StructureShape;
  output: StructureShape;
  http?: { method: string; uri: string; status: number };
}

export interface ErrorModel {
  name: string;
  status: number;
  queryCode?: string;
  shape: StructureShape;
}

interface ModelTable {
  shapes: Shape[];
  operations: Operation[];
  errors: ErrorModel[];
}

export const SERVICE_DESCRIPTIONS: ServiceDescription[] = Object.values(AWS_SERVICES);

/** A service's actions, shapes and errors, as generated from its SDK client. */
export class ServiceModel {
  readonly operations: Map<string, Operation>;
  readonly errors: Map<string, ErrorModel>;
  private readonly sensitive = new Map<string, Set<string>>();

  constructor(
    readonly service: ServiceDescription,
    { operations, errors }: ModelTable,
  ) {
    this.operations = new Map(operations.map((operation) => [operation.name, operation]));
    this.errors = new Map(errors.map((error) => [error.name, error]));
  }

  /** For a name that the program itself gives. */
  operation(name: string): Operation {
    const operation = this.operations.get(name);
    if (!operation) {
      throw new Error(`The model of ${this.service.id} has no operation ${name}`);
    }
    return operation;
  }

  statusOf({ code, details }: ServiceError): number {
    return details.status ?? this.errors.get(code)?.status ?? 400;
  }

  /** The Query protocol, and clients that grew up with it, know some errors by an older code. */
  queryCodeOf({ code }: ServiceError): string {
    return this.errors.get(code)?.queryCode ?? code;
  }

  /** The names of the members of an action's input, at any depth, that hold secrets. */
  sensitiveMembers(action: string): ReadonlySet<string> {
    const names = this.sensitive.get(action) ?? findSensitiveMembers(this.operations.get(action)?.input);
    this.sensitive.set(action, names);
    return names;
  }
}

function findSensitiveMembers(input: Shape | undefined): Set<string> {
  const names = new Set<string>();
  const reached = new Set(input ? [input] : []);
  for (const shape of reached) {
    for (const member of membersOf(shape)) {
      reached.add(member.shape);
      const holdsSecrets = member.shape.type !== 'structure' && membersOf(member.shape).some((part) => part.sensitive);
      if (member.sensitive || holdsSecrets) {
        names.add(member.name);
      }
    }
  }
  return names;
}

/** The table refers to shapes by position, as they may contain themselves. */
function link(table: ModelTable): ModelTable {
  const resolve = (holder: object, property: string): void => {
    Reflect.set(holder, property, table.shapes[Reflect.get(holder, property) as number]);
  };
  for (const shape of table.shapes) {
    membersOf(shape).forEach((member) => resolve(member, 'shape'));
    if (shape.type === 'structure') {
      shape.membersByName = new Map(shape.members.map((member) => [member.name, member]));
    }
    if (shape.type === 'structure' && shape.members.some(({ jsonName }) => jsonName)) {
      shape.membersByJsonName = new Map(shape.members.map((member) => [member.jsonName ?? member.name, member]));
    }
  }
  table.operations.forEach((operation) => ['input', 'output'].forEach((side) => resolve(operation, side)));
  table.errors.forEach((error) => resolve(error, 'shape'));
  return table;
}

export function readModel(service: ServiceDescription, modelJson: string): ServiceModel {
  return new ServiceModel(service, link(JSON.parse(modelJson) as ModelTable));
}

const loaded = new Map<AwsServiceId, ServiceModel>();

export async function loadModel(id: AwsServiceId): Promise<ServiceModel> {
  const known = loaded.get(id);
  if (known) {
    return known;
  }
  const { modelJson } = await AWS_SERVICES[id].importModel();
  const model = readModel(AWS_SERVICES[id], modelJson);
  loaded.set(id, model);
  return model;
}
