import Joi from 'joi';
import { integer, listOf, mapOf, oneOf, refused, text } from '../../../src/conventions/validation/constraints.js';
import { DOUBT, plainCheckOf } from '../../../src/conventions/validation/plain-check.js';
import { EFFORT, Random } from '../../reliability/random.js';

const PREFERENCES = { abortEarly: false, allowUnknown: true, convert: false };
const ODD = [
  undefined,
  null,
  '',
  'a',
  'abc',
  'ABCDEF',
  0,
  -0,
  1,
  7,
  1.5,
  NaN,
  2 ** 53,
  true,
  [],
  [undefined],
  {},
  Buffer.from('ab'),
  new Date(0),
  JSON.parse('{"__proto__": 1}'),
];

const LEAVES = [
  [text(), 'a'],
  [text({ min: 2, max: 4, pattern: /[a-z]+/ }), 'abc'],
  [Joi.string(), 'a'],
  [Joi.string().max(2, 'utf8'), 'é'],
  [Joi.string().pattern(/a/, { invert: true }), 'b'],
  [Joi.string().allow(''), ''],
  [Joi.string().invalid('a'), 'b'],
  [text().custom((value) => value.toUpperCase()), 'abc'],
  [integer({ min: 1, max: 5 }), 3],
  [Joi.number().greater(1), 7],
  [oneOf('a', 'b'), 'b'],
  [Joi.boolean(), false],
  [Joi.binary().min(1).max(1), Buffer.from('a')],
  [Joi.date(), new Date(1)],
  [Joi.object().min(1), { a: 1 }],
  [Joi.any(), 1],
  [refused(() => new Error('refused')), undefined],
];

/** A schema, with a function that draws mostly valid values for it. */
function drawSchema(random, depth) {
  const inner = () => drawSchema(random, depth + 1);
  const leaf = () => {
    const [schema, valid] = random.pick(LEAVES);
    return [schema, () => valid];
  };
  const list = () => {
    const [item, draw] = inner();
    const schema = listOf(item, { min: 1, max: 2 });
    return [random.chance(0.2) ? schema.unique() : schema, () => Array.from({ length: random.below(4) }, draw)];
  };
  const map = () => {
    const [value, draw] = inner();
    return [mapOf(value).max(2), () => ({ x: draw(), y: draw() })];
  };
  const structure = () => {
    const [[a, drawA], [b, drawB]] = [inner(), inner()];
    const plain = Joi.object({ a, b });
    const conditional = Joi.object({ a, b: b.when('a', { is: 'a', then: Joi.required() }) });
    const schema = random.pick([plain, plain, plain, plain.xor('a', 'b'), plain.unknown(false), conditional]);
    return [schema, () => ({ a: drawA(), ...(random.chance(0.7) && { b: drawB() }), unknown: 1 })];
  };
  const [schema, draw] = (depth > 2 ? leaf : random.pick([leaf, leaf, list, map, structure]))();
  const marked = random.pick([
    schema,
    schema,
    schema,
    schema,
    schema.required(),
    schema.default(7),
    schema.default([]),
    schema.forbidden(),
    schema.strip(),
  ]);
  return [marked, () => (random.chance(0.2) ? random.pick(ODD) : draw())];
}

it('passes only what Joi passes, with the same result', () => {
  const random = new Random('plain checks');
  let passed = 0;

  for (let round = 0; round < 1500 * EFFORT; round++) {
    const [schema, draw] = drawSchema(random, 0);
    const check = plainCheckOf(schema);
    for (const input of Array.from({ length: 6 }, draw).filter((drawn) => check(drawn) !== DOUBT)) {
      expect({ value: check(input) }).toEqual(schema.validate(input, PREFERENCES));
      passed += 1;
    }
  }

  expect(passed).toBeGreaterThan(1500);
});

it('passes a typical request by itself, adds its defaults, and leaves the input as it was', () => {
  const tag = Joi.object({ Key: text({ min: 1 }).required() });
  const check = plainCheckOf(Joi.object({ Tags: listOf(tag), Limit: integer().default(10), Since: Joi.date() }));
  const input = { Tags: [{ Key: 'team' }] };

  expect([check(input), input]).toEqual([{ Tags: [{ Key: 'team' }], Limit: 10 }, { Tags: [{ Key: 'team' }] }]);
});
