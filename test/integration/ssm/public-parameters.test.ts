import { SSM } from '@aws-sdk/client-ssm';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf } from '../../support/refusal.js';

const local = await useLocalAws();
const ssm = local.client(SSM);

it("gives each region its own id of one of AWS's images", async () => {
  const Name = '/aws/service/ami-amazon-linux-latest/al2023-ami-kernel-default-x86_64';

  const { Parameter } = await ssm.getParameter({ Name });

  expect(Parameter).toMatchObject({
    Value: expect.stringMatching(/^ami-[\da-f]{17}$/),
    ARN: `arn:aws:ssm:us-east-1::parameter${Name}`,
  });
  expect((await local.client(SSM, { region: 'eu-west-1' }).getParameter({ Name })).Parameter.Value).not.toBe(
    Parameter.Value,
  );
});

it('lists the regions in pages, and knows their names', async () => {
  const Path = '/aws/service/global-infrastructure/regions';

  const first = await ssm.getParametersByPath({ Path, MaxResults: 1 });
  const second = await ssm.getParametersByPath({ Path, MaxResults: 1, NextToken: first.NextToken });

  expect([...first.Parameters, ...second.Parameters].map(({ Value }) => Value)).toEqual(['af-south-1', 'ap-east-1']);
  expect((await ssm.getParameter({ Name: `${Path}/eu-west-1/longName` })).Parameter.Value).toBe('Europe (Ireland)');
  expect(await codeOf(ssm.getParameter({ Name: `${Path}/mars-1` }))).toBe('ParameterNotFound');
});

it.each(['a/b', '/a//b'])('refuses to read %s, which no parameter can be called', async (Name) => {
  expect(await codeOf(ssm.getParameter({ Name }))).toBe('ValidationException');
  expect(await codeOf(ssm.deleteParameter({ Name }))).toBe('ValidationException');
});
