import Joi from 'joi';
import { dictionary, isStructure } from '../../../conventions/index.js';
import { isAwsService, SERVICE_IDS, type AwsServiceId } from '../../../platform/index.js';
import { loadModel } from '../../../protocols/model/service-model.js';
import type { Member, StructureShape } from '../../../protocols/model/shapes.js';
import { parseScalar } from '../../../protocols/scalars.js';
import type { InitAction } from '../init-resources.js';
import { textOf, WrittenNumber } from '../init-values.js';
import { placed, words, type Seed } from '../seed.js';

function entriesIn(value: unknown, where: string): [string, unknown][] {
  if (!isStructure(value)) {
    throw new Error(`${where} must be a map`);
  }
  return Object.entries(value).filter(([, member]) => member !== undefined && member !== null);
}

function structureOf(shape: StructureShape, value: unknown, where: string): object {
  const members = entriesIn(value, where).map(([name, given]) => {
    const member = shape.membersByName.get(name);
    if (!member) {
      throw new Error(`${where} has no member ${name}; it has ${[...shape.membersByName.keys()].join(', ')}`);
    }
    return [name, valueOf(member, given, `${where}.${name}`)] as const;
  });
  return Object.fromEntries(members);
}

/** Gives what YAML holds the type that the action's model asks for, so that a policy may be written as a map. */
function valueOf(member: Member, value: unknown, where: string): unknown {
  const { shape } = member;
  switch (shape.type) {
    case 'structure':
      return structureOf(shape, value, where);
    case 'map':
      return dictionary(
        entriesIn(value, where).map(([key, item]) => [key, valueOf(shape.value, item, `${where}.${key}`)]),
      );
    case 'list':
      return [value].flat().map((item, position) => valueOf(shape.item, item, `${where}[${position}]`));
    case 'blob':
      return Buffer.from(ArrayBuffer.isView(value) ? (value as Uint8Array) : textOf(value));
    default:
      return scalarOf(member, value, where);
  }
}

function scalarOf(member: Member, value: unknown, where: string): unknown {
  if (member.shape.type === 'number' && value instanceof WrittenNumber) {
    return value.toJSON();
  }
  const scalar = parseScalar(member, value instanceof Date ? value.toISOString() : textOf(value));
  if (scalar === undefined) {
    throw new Error(`${where} must be a ${member.shape.type}`);
  }
  return scalar;
}

export const actionSeed: Seed<InitAction> = {
  schema: placed.keys({
    service: Joi.valid(...SERVICE_IDS.filter(isAwsService)).required(),
    action: words.required(),
    input: Joi.object().empty(null),
  }),

  async apply({ service, action, input = {} }, { relay, once, at }) {
    const operation = (await loadModel(service as AwsServiceId)).operations.get(action);
    if (!operation) {
      throw new Error(`${service} has no action ${action}`);
    }
    const typed = await at(['input'], async () => structureOf(operation.input, input, action));
    await once(() => relay(service as AwsServiceId, action, typed));
  },
};
