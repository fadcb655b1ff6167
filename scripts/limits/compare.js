// Compares one Joi description with one shape of a botocore model.

const MODEL_LIMITS = ['min', 'max'];

const ruleOf = (joi, name) => joi.rules?.findLast((rule) => rule.name === name);

function limitOf(joi, name) {
  const declared = joi.metas?.find((meta) => name in meta)?.[name];
  const ruled = (ruleOf(joi, name) ?? ruleOf(joi, 'length'))?.args.limit;
  const refusesEmpty = name === 'min' && joi.type === 'string' && ruled === undefined;
  return declared ?? (refusesEmpty ? 1 : ruled);
}

/** Java and JavaScript differ in anchors and in which escapes they demand. */
const plainPattern = (source) =>
  source
    .replace(/^\^\(([^()]*)\)\$$/, '$1')
    .replace(/^\^|\$$/g, '')
    .replace(/\\([^a-zA-Z\d\\[\]])/g, '$1');

function* compareLimits(joi, shape) {
  for (const name of MODEL_LIMITS) {
    const [ours, theirs] = [limitOf(joi, name), shape[name]];
    const isVacuous = name === 'min' && theirs === 0 && !['integer', 'long', 'double'].includes(shape.type);
    if (theirs !== undefined && ours !== theirs && !(isVacuous && ours === undefined)) {
      yield { kind: name, ours, theirs };
    }
  }
}

function* compareValues(joi, shape) {
  const pattern = ruleOf(joi, 'pattern')?.args.options?.name;
  if (shape.pattern !== undefined && plainPattern(pattern ?? '') !== plainPattern(shape.pattern)) {
    yield { kind: 'pattern', ours: pattern, theirs: shape.pattern };
  }
  const values = joi.flags?.only ? joi.allow : undefined;
  const missing = shape.enum?.filter((value) => !values?.includes(value)) ?? [];
  if (missing.length > 0) {
    yield { kind: 'enum', ours: values?.join(', '), theirs: `also ${missing.join(', ')}` };
  }
}

function* partsOf(joi, shape) {
  for (const [name, member] of Object.entries(shape.members ?? {})) {
    yield { step: name, member, joi: joi.keys?.[name], isRequired: shape.required?.includes(name) };
  }
  if (shape.type === 'list') {
    yield { step: '[]', member: shape.member, joi: joi.items?.[0] };
  }
  if (shape.type === 'map') {
    yield { step: '{key}', member: shape.key, joi: joi.patterns?.[0].schema };
    yield { step: '{value}', member: shape.value, joi: joi.patterns?.[0].rule };
  }
}

/** Yields `{ path, kind, ours, theirs }` for each constraint of the model that the schema lacks or words otherwise. */
export function* differences(joi, shapes, shapeName, path = [], enclosing = []) {
  // A member that is refused whatever it holds, or a shape that holds itself, has nothing more to compare.
  if (joi.metas?.some(({ isRefused }) => isRefused) || enclosing.includes(shapeName)) {
    return;
  }

  const shape = shapes[shapeName];
  for (const difference of [...compareLimits(joi, shape), ...compareValues(joi, shape)]) {
    yield { path: path.join('.'), ...difference };
  }
  for (const { step, member, joi: part = {}, isRequired } of partsOf(joi, shape)) {
    if (isRequired && part.flags?.presence !== 'required') {
      yield { path: [...path, step].join('.'), kind: 'required', ours: 'optional', theirs: 'required' };
    }
    yield* differences(part, shapes, member.shape, [...path, step], [...enclosing, shapeName]);
  }
}
