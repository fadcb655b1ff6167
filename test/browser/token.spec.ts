import { useLocalAws } from '../support/local-aws.js';
import { useConsole } from './console.js';

const local = await useLocalAws({ token: 'open-sesame', init: { consul: [{ key: 'level', value: 1 }] } });
const user = await useConsole(local.endpoints.aws);

it('asks for the token once, and sends it to the admin API, its stream and Consul', async () => {
  const give = async (Token) => {
    await user.fill({ Token }, user.page);
    await user.click('Continue');
  };
  await user.open('');
  await give('other');
  await user.sees('It has refused the last one.');
  await give('open-sesame');
  await user.sees('Connect a client');
  user.expectRefusals();

  await user.open('consul');
  await user.sees('level');
  await user.open('activity');
  await user.sees('PutKey');
});
