import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { createTopic } from '../../support/sns.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const [sns, sqs] = [local.client(SNS), local.client(SQS)];

async function authorizationAfter(challenge) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const answered = new Promise((resolve) =>
    server.on('request', ({ headers: { authorization } }, response) => {
      response.writeHead(authorization ? 200 : 401, { 'www-authenticate': challenge }).end();
      return authorization && resolve(authorization);
    }),
  );
  const Endpoint = `http://hook:p%40ss@127.0.0.1:${server.address().port}/in?a=1`;
  await sns.subscribe({ TopicArn: await createTopic(sns, 't'), Protocol: 'http', Endpoint });
  return answered.finally(() => server.close());
}

describe("an endpoint's challenge", () => {
  it('for Basic is answered', async () => {
    expect(await authorizationAfter('Basic realm="r"')).toBe(`Basic ${btoa('hook:p@ss')}`);
  });

  it('for Digest is answered', async () => {
    const md5 = (text) => createHash('md5').update(text).digest('hex');

    const answer = await authorizationAfter('Digest realm="r", nonce="n", qop="auth", opaque="o"');

    const [, cnonce] = /cnonce="(\w+)"/.exec(answer);
    expect(answer).toContain(
      `response="${md5(`${md5('hook:r:p@ss')}:n:00000001:${cnonce}:auth:${md5('POST:/in?a=1')}`)}"`,
    );
    expect(answer).toContain('opaque="o"');
  });
});

it('takes a dotted key for a path, in a filter and in a message', async () => {
  const [TopicArn, { QueueUrl, arn: QueueArn }] = [await createTopic(sns, 't'), await createQueue(sqs, 'q')];
  const Attributes = {
    FilterPolicyScope: 'MessageBody',
    FilterPolicy: '{"a.b":{"c":[1]}}',
    RawMessageDelivery: 'true',
  };
  await sns.subscribe({ TopicArn, Protocol: 'sqs', Endpoint: QueueArn, Attributes });
  const matching = ['{"a":{"b":{"c":1}}}', '{"a.b.c":1}', '{"a":{"b.c":1}}'];

  for (const Message of [...matching, '{"a.b.c":2}']) {
    await sns.publish({ TopicArn, Message });
  }

  expect(await receiveBodies(sqs, QueueUrl)).toEqual(matching);
});

it.each([
  [() => sns.unsubscribe({}), 'Invalid parameter: SubscriptionArn Reason: no value for required parameter'],
  [() => sns.deleteTopic({ TopicArn: 'arn:aws:sns:eu-west-1:000000000000:t' }), 'Invalid parameter: TopicArn'],
  [() => sns.setSMSAttributes({ attributes: { Colour: 'red' } }), 'Colour is not a valid attribute'],
  [
    () => sns.createPlatformApplication({ Name: 'a', Platform: 'ADM', Attributes: { PlatformCredential: 'c' } }),
    'without PlatformPrincipal',
  ],
  [
    () => sns.publish({ PhoneNumber: '+15550100', Message: 'm', MessageAttributes: { Size: { StringValue: 'M' } } }),
    "'messageAttributes.Size.member.dataType'",
  ],
])('refuses in the words of AWS (%#)', async (call, words) => {
  expect((await refusalOf(call())).message).toContain(words);
});
