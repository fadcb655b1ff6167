import { Readable } from 'node:stream';
import * as sdk from '@aws-sdk/client-lambda';
import { describeModel, describeService } from '../../../scripts/generators/wire-models.js';
import { readModel } from '../../../src/protocols/model/service-model.js';
import { readRestJson } from '../../../src/protocols/rest-json/request-reader.js';
import { restJsonCodec } from '../../../src/protocols/rest-json/rest-json.codec.js';
import { Router } from '../../../src/protocols/rest/router.js';
import { ServiceError } from '../../../src/protocols/service-error.js';
import { Random } from '../../reliability/random.js';

const service = describeService('lambda', sdk, {});
const model = readModel(service, JSON.stringify(describeModel(sdk, service)));
const router = new Router(model);

/** Passes one call of a real client through the codec, with `answer` in the handler's place. */
async function through(action: string, input: object, answer: object = {}) {
  const seen = { action: '', input: {} };
  async function handle({ method, path, query, headers, body }) {
    const rest = {
      method,
      path,
      query: new Map(Object.entries(query).map(([name, value]) => [name, [value].flat() as string[]])),
      headers: Object.fromEntries(
        Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value as string]),
      ),
    };
    const match = router.match(rest);
    Object.assign(seen, { action: match.operation.name, input: readRestJson(match, rest, Buffer.from(body ?? '')) });
    const wire =
      answer instanceof ServiceError
        ? restJsonCodec.encodeError(model, answer, 'id')
        : restJsonCodec.encodeResult(model, match.operation, answer, 'id');
    const lowered = Object.fromEntries(
      Object.entries(wire.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    return { response: { statusCode: wire.status, headers: lowered, body: Readable.from([Buffer.from(wire.body)]) } };
  }
  const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
  const client = new sdk.LambdaClient({ region: 'us-east-1', credentials, maxAttempts: 1, requestHandler: { handle } });
  return { output: await client.send(new sdk[`${action}Command`](input)), ...seen };
}

it('carries labels, queries, headers, payloads and the status', async () => {
  const input = {
    FunctionName: 'a:b c',
    Qualifier: '$LATEST',
    InvocationType: 'Event',
    Payload: Buffer.from('{"n":1}'),
  };

  const call = await through('Invoke', input, {
    StatusCode: 202,
    FunctionError: 'Unhandled',
    Payload: Buffer.from('null'),
  });

  expect(call.input).toEqual(input);
  expect(call.output).toMatchObject({ StatusCode: 202, FunctionError: 'Unhandled' });
  expect(Buffer.from(call.output.Payload).toString()).toBe('null');
});

it("gives an error its model's status and members", async () => {
  const refusal = new ServiceError('TooManyRequestsException', 'Rate Exceeded.', {
    fields: { retryAfterSeconds: '3', Reason: 'CallerRateLimitExceeded' },
  });

  await expect(through('ListFunctions', {}, refusal)).rejects.toMatchObject({
    name: 'TooManyRequestsException',
    message: 'Rate Exceeded.',
    retryAfterSeconds: '3',
    Reason: 'CallerRateLimitExceeded',
    $metadata: { httpStatusCode: 429 },
  });
});

it('routes every action, and reads back any input and output', async () => {
  const random = new Random('rest-json');
  const pick = (items) => random.pick(items);
  const valueOf = ({ shape, header }, depth) =>
    ({
      string: () => pick(header ? ['a', 'b c'] : ['a', 'é "x"', '%2F&=+']),
      boolean: () => pick([true, false]),
      number: () => pick([0, 1, 900]),
      timestamp: () => new Date(1_800_000_000_000),
      blob: () => Buffer.from('ÿ'),
      document: () => ({ a: [1] }),
      list: () => [valueOf(shape.item, depth + 1)],
      map: () => ({ key: valueOf(shape.value, depth + 1) }),
      structure: () => structureOf(shape, depth + 1),
    })[shape.type]();
  const structureOf = ({ members }, depth) =>
    Object.fromEntries(
      members
        .filter(({ required, label, payload }) => required || label || payload || (depth < 3 && random.chance(0.6)))
        .map((member) => [member.name, valueOf(member, depth)]),
    );
  const plain = (value) =>
    JSON.parse(
      JSON.stringify(value, (_, part) =>
        part instanceof Uint8Array ? [...part] : part?.type === 'Buffer' ? part.data : part,
      ),
    );

  // Streams are not part of the codec.
  const operations = [...model.operations.values()].filter(({ name }) => !/ResponseStream|InvokeAsync/.test(name));
  for (const { name, input: inputShape, output: outputShape } of operations) {
    const [input, output] = [structureOf(inputShape, 0), structureOf(outputShape, 0)];
    outputShape.members.filter(({ status }) => status).forEach((member) => (output[member.name] = 200));

    const call = await through(name, input, output);

    expect(plain(call)).toMatchObject(plain({ action: name, input, output }));
  }
  expect(operations.length).toBeGreaterThan(60);
});
