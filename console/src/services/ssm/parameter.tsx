import { paginateGetParameterHistory, type ParameterMetadata } from '@aws-sdk/client-ssm';
import { collect, type Aws } from '../../api/aws';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { DeleteDialog } from '../../ui/actions';
import { ConcealedPanel } from '../../ui/concealed';
import { DetailPage } from '../../ui/detail-page';
import { Inspect } from '../../ui/inspect';
import { useParameters } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Tags } from '../../ui/tags';
import { Badge, Time } from '../../ui/text';

export const typeBadge = ({ Type }: ParameterMetadata) => (
  <Badge tone={Type === 'SecureString' ? 'accent' : 'neutral'}>{Type}</Badge>
);

async function describe({ ssm }: Aws, name: string): Promise<ParameterMetadata> {
  const { Parameters: [parameter] = [] } = await ssm.describeParameters({
    ParameterFilters: [{ Key: 'Name', Option: 'Equals', Values: [name] }],
  });
  if (!parameter) {
    throw new Error('There is no such parameter.');
  }
  return parameter;
}

function ParameterValue({ parameter, version }: { parameter: ParameterMetadata; version?: number }) {
  const { ssm } = useAws();
  const { Name = '', Type, KeyId } = parameter;
  const selector = version ? `${Name}:${version}` : Name;
  const write = (Value: string) => ssm.putParameter({ Name, Type, KeyId, Value, Overwrite: true });
  const read = async () => (await ssm.getParameter({ Name: selector, WithDecryption: true })).Parameter?.Value ?? '';
  return <ConcealedPanel id={`parameter ${selector}`} read={read} write={version ? undefined : write} />;
}

function History({ parameter }: { parameter: ParameterMetadata }) {
  const { Name } = parameter;
  const history = useRead(['history', Name], async ({ ssm }) =>
    (await collect(paginateGetParameterHistory({ client: ssm }, { Name }), (page) => page.Parameters)).reverse(),
  );
  return (
    <ResourceTable
      title="History"
      query={history}
      id={({ Version }) => String(Version)}
      columns={{
        Version: ({ Version }) => Version,
        Labels: ({ Labels }) => Labels?.join(', '),
        Changed: ({ LastModifiedDate }) => <Time of={LastModifiedDate} />,
      }}
      actions={({ Version = 0 }) => (
        <Inspect title={`Version ${Version}`}>
          <ParameterValue parameter={parameter} version={Version} />
        </Inspect>
      )}
      empty="No versions."
    />
  );
}

export function ParameterPage() {
  const { name: Name = '' } = useParameters();
  const { ssm } = useAws();
  const query = useRead(['parameter', Name], (aws) => describe(aws, Name));
  const target = { ResourceType: 'Parameter', ResourceId: Name } as const;
  const tags = (
    <Tags
      resource={`parameter ${Name}`}
      read={async () => (await ssm.listTagsForResource(target)).TagList}
      set={(tag) => ssm.addTagsToResource({ ...target, Tags: [tag] })}
      remove={(key) => ssm.removeTagsFromResource({ ...target, TagKeys: [key] })}
    />
  );
  const remove = (
    <DeleteDialog
      subject={`the parameter ${Name}`}
      run={() => ssm.deleteParameter({ Name })}
      then={() => ({ to: '/ssm' })}
    />
  );
  return (
    <DetailPage
      title={Name}
      arn={query.data?.ARN}
      actions={remove}
      query={query}
      facts={(parameter) => ({
        Type: typeBadge(parameter),
        Description: parameter.Description,
        Version: parameter.Version,
        Tier: parameter.Tier,
        'KMS key': parameter.KeyId,
        Changed: <Time of={parameter.LastModifiedDate} />,
      })}
      tabs={(parameter) => ({
        Value: <ParameterValue parameter={parameter} />,
        History: <History parameter={parameter} />,
        Tags: tags,
      })}
    />
  );
}
