import fc from 'fast-check';
import { decodeWords, encodeWords } from '../../src/protocols/rest-xml/encoded-words.js';

it('encodes any text as ASCII that decodes to it again', () => {
  const text = fc.string({ unit: 'binary' }).filter((value) => !value.includes('=?'));
  fc.assert(
    fc.property(text, (value) => {
      expect(encodeWords(value)).toMatch(/^[\t -~]*$/);
      expect(decodeWords(encodeWords(value))).toBe(value);
    }),
    { seed: 2047 },
  );
});
