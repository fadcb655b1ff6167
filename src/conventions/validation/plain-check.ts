import type Joi from 'joi';

// Joi builds a state, helpers and a result for every member of a schema, present or not. A plain check passes valid input
// without them. It words nothing: input that it doubts, and any feature that it does not know, is left to Joi.

export const DOUBT = Symbol('doubt');
/** Gives what Joi would, or `DOUBT`. */
export type PlainCheck = (value: unknown) => unknown;

interface Rule {
  name: string;
  args?: {
    limit?: unknown;
    encoding?: unknown;
    regex?: RegExp;
    options?: { invert?: boolean };
    method?: Joi.CustomValidator;
  };
}

/** A schema as Joi's own extensions see it. `describe()` would cost more than a start can spare. */
interface Parts {
  type: string;
  _flags: { presence?: string; default?: unknown; only?: boolean };
  _rules: Rule[];
  _valids: { values(): unknown[] } | null;
  _invalids: object | null;
  _preferences: object | null;
  $_terms: {
    keys?: { key: string; schema: Parts }[] | null;
    patterns?: { regex?: RegExp; rule: Parts; matches?: object; fallthrough?: boolean }[] | null;
    items?: Parts[];
    whens?: object[] | null;
  };
}

const KNOWN_FLAGS = ['presence', 'default', 'only', 'error'];
const KNOWN_TERMS = ['keys', 'patterns', 'items', '_inclusions', 'metas'];

const doubt: PlainCheck = () => DOUBT;
const keep: PlainCheck = (value) => value;
const where =
  (holds: (value: unknown) => boolean): PlainCheck =>
  (value) =>
    holds(value) ? value : DOUBT;
const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** A rule that reaches for a helper is about to complain, or depends on where it stands. */
const NO_HELPERS = new Proxy({} as Joi.CustomHelpers, {
  get() {
    throw new Error('Only Joi has helpers');
  },
});

function customCheck(method: Joi.CustomValidator): PlainCheck {
  return (value) => {
    try {
      return (method(value, NO_HELPERS) as unknown) ?? DOUBT;
    } catch {
      return DOUBT;
    }
  };
}

function limitCheck(type: string, name: string, limit: number): PlainCheck {
  const holds = (size: number): boolean => (name === 'min' ? size >= limit : size <= limit);
  if (type === 'number') {
    return where((value) => holds(value as number));
  }
  return type === 'object'
    ? where((value) => holds(Object.keys(value as object).length))
    : where((value) => holds((value as ArrayLike<unknown>).length));
}

function itemsCheck({ $_terms: { items: [item, ...others] = [] } }: Parts): PlainCheck {
  if (!item || others.length > 0) {
    return doubt;
  }
  const check = compile(item);
  return (value) => {
    const items = Array.from(value as unknown[], (given) => (given === undefined ? DOUBT : check(given)));
    return items.includes(DOUBT) ? DOUBT : items;
  };
}

function ruleCheck(schema: Parts, { name, args: { limit, encoding, regex, options, method } = {} }: Rule): PlainCheck {
  if ((name === 'min' || name === 'max') && typeof limit === 'number' && !encoding) {
    return limitCheck(schema.type, name, limit);
  }
  if (name === 'pattern' && regex && !options?.invert) {
    return where((value) => regex.test(value as string));
  }
  if (name === 'custom' && method) {
    return customCheck(method);
  }
  if (name === 'items') {
    return itemsCheck(schema);
  }
  return name === 'integer' ? where(Number.isInteger) : doubt;
}

function entriesOf({ $_terms: { keys, patterns } }: Parts): (value: object) => [string, PlainCheck][] | undefined {
  if (!patterns) {
    const members = keys?.map(({ key, schema }): [string, PlainCheck] => [key, compile(schema)]);
    return () => members;
  }
  const [pattern] = patterns;
  if (keys || patterns.length > 1 || pattern?.regex?.source !== '^' || pattern.matches) {
    return () => undefined;
  }
  const check = compile(pattern.rule);
  return (value) => Object.keys(value).map((key) => [key, check]);
}

function objectCheck(schema: Parts): PlainCheck {
  const isOpen = !schema.$_terms.keys && !schema.$_terms.patterns;
  const entries = entriesOf(schema);
  return (value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      return DOUBT;
    }
    if (isOpen) {
      return value;
    }
    const checks = entries(value);
    if (!checks || Object.hasOwn(value, '__proto__')) {
      return DOUBT;
    }
    const copy = Object.assign(
      Object.create(Object.getPrototypeOf(value) as object | null) as Record<string, unknown>,
      value,
    );
    for (const [key, check] of checks) {
      const given = copy[key];
      const valid = check(given);
      if (valid === DOUBT) {
        return DOUBT;
      }
      if (valid !== given) {
        copy[key] = valid;
      }
    }
    return copy;
  };
}

function typeCheck(schema: Parts): PlainCheck {
  switch (schema.type) {
    case 'any':
      return keep;
    case 'string': {
      const takesEmpty = schema._rules.some(({ name, args }) => name === 'min' && args?.limit === 0);
      return where((value) => typeof value === 'string' && (takesEmpty || value !== ''));
    }
    case 'number':
      return where(
        (value) => typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER && !Object.is(value, -0),
      );
    case 'boolean':
      return where((value) => typeof value === 'boolean');
    case 'binary':
      return where((value) => Buffer.isBuffer(value));
    case 'array':
      return where(Array.isArray);
    case 'object':
      return objectCheck(schema);
    default:
      return doubt;
  }
}

function presentCheck(schema: Parts): PlainCheck {
  const usesUnknownTerm = Object.entries(schema.$_terms).some(
    ([name, terms]) => terms?.length && !KNOWN_TERMS.includes(name),
  );
  if (usesUnknownTerm || schema._invalids || schema._flags.presence === 'forbidden') {
    return doubt;
  }
  const allowed = new Set(schema._valids?.values());
  const steps = schema._flags.only
    ? [doubt]
    : [typeCheck(schema), ...schema._rules.map((rule) => ruleCheck(schema, rule))];
  return (value) =>
    allowed.has(value) ? value : steps.reduce((passed, step) => (passed === DOUBT ? DOUBT : step(passed)), value);
}

function absentResult({ _flags: { presence, default: fallback } }: Parts): unknown {
  return presence === 'required' || !isPrimitive(fallback) || typeof fallback === 'symbol' ? DOUBT : fallback;
}

function compile(schema: Parts): PlainCheck {
  if (
    schema.$_terms.whens ||
    schema._preferences ||
    Object.keys(schema._flags).some((flag) => !KNOWN_FLAGS.includes(flag))
  ) {
    return doubt;
  }
  const absent = absentResult(schema);
  let present: PlainCheck | undefined;
  return (value) => (value === undefined ? absent : (present ??= presentCheck(schema))(value));
}

/** For a schema that is used without conversion, and allows unknown members. */
export const plainCheckOf = (schema: Joi.Schema): PlainCheck => compile(schema as unknown as Parts);
