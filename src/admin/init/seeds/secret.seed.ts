import type { InitSecret } from '../init-resources.js';
import { textOf } from '../init-values.js';
import { anyValue, named, tagListOf, words, type Seed } from '../seed.js';

export const secretSeed: Seed<InitSecret> = {
  schema: named.keys({ value: anyValue.required(), description: words, kmsKey: words }),

  async apply({ name, value, description, kmsKey, tags }, { resources }) {
    await resources.createUnlessKept('AWS::SecretsManager::Secret', name, {
      Name: name,
      SecretString: textOf(value),

      Description: description,
      KmsKeyId: kmsKey,
      Tags: tagListOf(tags),
    });
  },
};
