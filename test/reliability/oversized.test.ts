import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { S3 } from '@aws-sdk/client-s3';
import { serve } from '../support/command-line.js';
import { rawRequest, signedFor } from '../support/http.js';
import { refusalOf } from '../support/refusal.js';

const server = await serve(['--log', 'error'], { NODE_OPTIONS: '--max-old-space-size=384' });
const [s3, cloudformation] = [new S3(server.clientConfig), new CloudFormation(server.clientConfig)];

beforeAll(() => s3.createBucket({ Bucket: 'templates' }));
afterAll(() => server.stop());

async function refusalOfTemplate(Body) {
  await s3.putObject({ Bucket: 'templates', Key: 'big', Body });
  return (await refusalOf(cloudformation.validateTemplate({ TemplateURL: 's3://templates/big' }))).message;
}

it.each([
  ['450,000 numbers', `Metadata: [${'1,'.repeat(450_000)}]`, /YAML tokens/],
  ['as many stray commas as may be', `Metadata: [${','.repeat(149_000)}]`, /YAML not well-formed/],
  ['as many empty lists as may be', `Metadata: [${'[],'.repeat(49_000)}]`, /Template format error/],
])(
  'a small heap survives a YAML template of %s',
  async (_, template, refusal) => {
    expect(await refusalOfTemplate(template)).toMatch(refusal);
  },
  60_000,
);

it('a template in a large object is refused', async () => {
  expect(await refusalOfTemplate(Buffer.alloc(20 * 1024 * 1024))).toBe(
    'Template may not exceed 1048576 bytes in size.',
  );
});

it('an item of 600,000 attributes is refused before it is parsed', async () => {
  const attributes = Array.from({ length: 600_000 }, (_, position) => `"a${position}":{"N":"1"}`);
  const headers = { ...signedFor('dynamodb'), 'x-amz-target': 'DynamoDB_20120810.PutItem' };

  const { text } = await rawRequest(server.endpoint, {
    headers,
    body: `{"TableName":"none","Item":{${attributes.join()}}`,
  });

  expect(JSON.parse(text).message).toBe('Item size has exceeded the maximum allowed size');
});
