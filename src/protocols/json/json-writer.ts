import { Readable } from 'node:stream';
import type { Member, Shape, Structure, StructureShape } from '../model/shapes.js';
import { toBase64 } from '../scalars.js';

/** Stands for a map in a handler's output, and spares parsing and writing it again on its way to the wire. */
export class JsonText {
  constructor(
    readonly text: string,
    readonly parse: () => object,
  ) {}
}

/** For a caller that is no codec: the output as the SDK's types describe it. It is changed in place. */
export function withoutJsonText(output: unknown): unknown {
  if (output instanceof JsonText) {
    return output.parse();
  }
  if (typeof output !== 'object' || output === null || ArrayBuffer.isView(output) || output instanceof Readable) {
    return output;
  }
  for (const [name, value] of Object.entries(output)) {
    const plain = withoutJsonText(value);
    if (plain !== value) {
      Reflect.set(output, name, plain);
    }
  }
  return output;
}

export function writeJson(shape: Shape, value: unknown, timestampFormat?: Member['timestampFormat']): string {
  switch (shape.type) {
    case 'structure':
      return writeStructure(shape, value as Structure);
    case 'map':
      return value instanceof JsonText ? value.text : writeMap(shape.value.shape, value as Structure);
    case 'list':
      return `[${(value as unknown[]).map((item) => writeJson(shape.item.shape, item, shape.item.timestampFormat)).join(',')}]`;
    case 'blob':
      return `"${toBase64(value as Uint8Array)}"`;
    case 'timestamp':
      return timestampFormat === 'date-time' ? JSON.stringify(value) : String((value as Date).getTime() / 1000);
    default:
      return JSON.stringify(value);
  }
}

function writeStructure(shape: StructureShape, structure: Structure): string {
  let text = '';
  for (const name in structure) {
    const member = shape.membersByName.get(name);
    const value = structure[name];
    if (member && value !== undefined && value !== null) {
      text += `${text && ','}"${member.jsonName ?? name}":${writeJson(member.shape, value, member.timestampFormat)}`;
    }
  }
  return `{${text}}`;
}

function writeMap(valueShape: Shape, map: Structure): string {
  let text = '';
  for (const key in map) {
    if (map[key] !== undefined) {
      text += `${text && ','}${JSON.stringify(key)}:${writeJson(valueShape, map[key])}`;
    }
  }
  return `{${text}}`;
}
