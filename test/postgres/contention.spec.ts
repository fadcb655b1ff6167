import { testContention } from '../reliability/contention.js';
import { callsTo, inParallel } from '../reliability/calls.js';
import { rawRequest, signedFor } from '../support/http.js';
import { newSchemaUrl } from '../support/postgres.js';
import { adminOf, spreadOver, startMember } from './team.js';

const url = newSchemaUrl();
const members = await inParallel(3, () => startMember(url));

beforeEach(() => adminOf(members[0], 'POST', 'reset'));
afterAll(() => Promise.all(members.map((member) => member.stop())));

testContention(spreadOver(members));

it('writers from several accounts have one winner too', async () => {
  await callsTo(members[0].endpoint, '').s3('PUT', '/prizes');
  const put = (path, rival, more = {}) =>
    rawRequest(members[rival % 3].endpoint, {
      method: 'PUT',
      path,
      body: '',
      headers: { ...signedFor('s3', String(1e11 + rival)), ...more },
    });

  const objects = await inParallel(12, (rival) => put('/prizes/prize', rival, { 'if-none-match': '*' }));
  const buckets = await inParallel(12, (rival) => put('/wanted', rival));

  expect(objects.map(({ status }) => status).sort()).toEqual([200, ...Array(11).fill(412)]);
  expect(buckets.map(({ status }) => status).sort()).toEqual([200, ...Array(11).fill(409)]);
});
