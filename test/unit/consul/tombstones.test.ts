import 'reflect-metadata';
import { SqlEntryStore } from '../../../src/consul/kv/entry.store.js';
import { openDatabase } from '../../../src/storage/sqlite/open-database.js';

it('forgets a deletion once 10,000 writes have followed it', async () => {
  const database = await openDatabase(':memory:');
  const entries = new SqlEntryStore(database);
  const space = { datacenter: 'dc1', namespace: 'default' };
  await entries.remove(space, 'old', 5);
  await entries.remove(space, 'recent', 6);

  await entries.remove(space, 'latest', 10_005);

  expect([await entries.indexOfDeletion(space, 'old'), await entries.indexOfDeletion(space, 'recent')]).toEqual([0, 6]);
  await database.close();
});
