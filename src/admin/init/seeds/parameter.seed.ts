import Joi from 'joi';
import type { InitParameter } from '../init-resources.js';
import { textOf } from '../init-values.js';
import { anyValue, named, tagListOf, words, type Seed } from '../seed.js';

export const parameterSeed: Seed<InitParameter> = {
  schema: named.keys({
    value: anyValue.required(),
    type: Joi.valid('String', 'StringList', 'SecureString'),
    kmsKey: words,
  }),

  async apply({ name, value, kmsKey, type = kmsKey ? 'SecureString' : 'String', tags }, { resources }) {
    const Value = type === 'StringList' && Array.isArray(value) ? value.map(textOf).join(',') : textOf(value);
    const parameter = { Name: name, Value, Type: type, KeyId: kmsKey, Tags: tagListOf(tags) };
    await resources.createUnlessKept('AWS::SSM::Parameter', name, parameter);
  },
};
