import Joi from 'joi';
import type { InitConsulKey } from '../init-resources.js';
import { textOf } from '../init-values.js';
import { anyValue, words, type Seed } from '../seed.js';

export const consulSeed: Seed<InitConsulKey> = {
  schema: Joi.object({ key: words.required(), value: anyValue.required() }),

  async apply({ key, value }, { call, reportDifference }) {
    const Value = Buffer.from(textOf(value));
    if (await call('consul', 'PutKey', { Key: key, Value, Cas: 0n })) {
      return;
    }
    const {
      Result: [kept],
    } = await call('consul', 'GetKey', { Key: key });
    if (!Value.equals(kept?.Value ?? Buffer.of())) {
      reportDifference('its value');
    }
  },
};
