import { dictionary, isStructure } from '../../conventions/index.js';
import type { AwsServiceId } from '../../platform/index.js';
import { loadModel } from '../../protocols/model/service-model.js';
import type { Member, StructureShape } from '../../protocols/model/shapes.js';
import { parseScalar } from '../../protocols/scalars.js';
import { invalidProperties } from './resource.errors.js';

/** Does for a definition's values what a codec does for a request's. */
export async function typedInput(service: AwsServiceId, action: string, input: object): Promise<object> {
  const operation = (await loadModel(service)).operations.get(action);
  return operation ? typedStructure(operation.input, input, '#') : input;
}

function typedStructure(shape: StructureShape, value: object, path: string): object {
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(
    entries.map(([name, content]) => {
      const member = shape.membersByName.get(name);
      if (!member) {
        throw invalidProperties(`${path}: extraneous key [${name}] is not permitted`);
      }
      return [name, typed(member, content, `${path}/${name}`)];
    }),
  );
}

/** A template may write `"5"` for 5, 5 for `"5"`, and a map where the API takes JSON text. */
function typed(member: Member, value: unknown, path: string): unknown {
  const { shape } = member;
  if (shape.type === 'list' && Array.isArray(value)) {
    return value.map((item, position) => typed(shape.item, item, `${path}/${position}`));
  }
  if (shape.type === 'structure' && isStructure(value)) {
    return typedStructure(shape, value, path);
  }
  if (shape.type === 'map' && isStructure(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return dictionary(entries.map(([key, item]) => [key, typed(shape.value, item, `${path}/${key}`)]));
  }
  const isComposite = shape.type === 'list' || shape.type === 'structure' || shape.type === 'map';
  const scalar = isComposite
    ? undefined
    : parseScalar(member, typeof value === 'string' ? value : JSON.stringify(value));
  if (scalar === undefined) {
    throw invalidProperties(`${path}: expected type: ${shape.type}`);
  }
  return scalar;
}
