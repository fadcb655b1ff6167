import fc from 'fast-check';
import { indented, partsOf } from '../../console/src/json.js';
import { parsePlain, parseTyped, toPlainText, toTypedText } from '../../console/src/services/dynamodb/item-json.js';

const RUNS = { seed: 12, numRuns: 300 };

const arrays = fc.array(fc.jsonValue());
const objects = fc.dictionary(fc.string(), fc.jsonValue());

it('indents as JSON.stringify does', () => {
  fc.assert(
    fc.property(fc.oneof(arrays, objects), (value) => {
      expect(indented(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
    RUNS,
  );
});

it('cuts an array or an object into its parts', () => {
  fc.assert(
    fc.property(fc.oneof(arrays, objects), fc.nat(2), (value, indent) => {
      const parts = Array.isArray(value) ? value : Object.entries(value).flat();
      expect(partsOf(JSON.stringify(value, null, indent))).toEqual(parts.map((part) => JSON.stringify(part)));
    }),
    RUNS,
  );
});

it('takes an item through both formats unchanged', () => {
  fc.assert(
    fc.property(objects, (value) => {
      const text = JSON.stringify(value, null, 2);
      expect(toPlainText(parseTyped(toTypedText(parsePlain(text))))).toBe(text);
    }),
    RUNS,
  );
});
