import { CUSTOM_ID_TAG } from '../../../conventions/index.js';
import type { InitKey } from '../init-resources.js';
import { tagged, tagListOf, words, type Seed } from '../seed.js';

const KEY = 'AWS::KMS::Key';

export const keySeed: Seed<InitKey> = {
  schema: tagged.keys({ alias: words.required(), id: words, keySpec: words, keyUsage: words, description: words }),

  async apply({ alias, id, keySpec, keyUsage, description, tags }, { resources }) {
    const AliasName = alias.startsWith('alias/') ? alias : `alias/${alias}`;
    const declared = { KeySpec: keySpec, KeyUsage: keyUsage, Description: description };
    if (await resources.kept(KEY, AliasName, declared)) {
      return;
    }
    const Tags = tagListOf(id === undefined ? tags : { ...tags, [CUSTOM_ID_TAG]: id });
    const existing = id === undefined ? undefined : await resources.kept(KEY, id, declared);
    const { physicalId } = existing ?? (await resources.create(KEY, { ...declared, Enabled: true, Tags }));
    await resources.create('AWS::KMS::Alias', { AliasName, TargetKeyId: physicalId });
  },
};
