import { ParameterType } from '@aws-sdk/client-ssm';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Time } from '../../ui/text';
import { typeBadge } from './parameter';

export function ParametersPage() {
  const { ssm } = useAws();
  const create = (
    <CreateDialog
      label="Create parameter"
      fields={{
        Name: { label: 'Name', half: true, placeholder: '/app/database/url' },
        type: { label: 'Type', half: true, options: Object.values(ParameterType), initial: ParameterType.STRING },
        Value: { label: 'Value', kind: 'text' },
        description: { label: 'Description', optional: true },
      }}
      run={({ type, description, ...parameter }) =>
        ssm.putParameter({ ...parameter, Type: type as ParameterType, Description: description || undefined })
      }
      then={(_answer, { Name }) => places.parameter(Name)}
    />
  );
  return (
    <Page title="Parameter Store" actions={create}>
      <ResourceTable
        query={useRead(['parameters'], list.parameters)}
        id={(parameter) => parameter.Name}
        columns={{
          Parameter: ({ Name }) => <Link place={places.parameter(Name)}>{Name}</Link>,
          Type: typeBadge,
          Description: (parameter) => parameter.Description,
          Version: (parameter) => parameter.Version,
          Changed: (parameter) => <Time of={parameter.LastModifiedDate} />,
        }}
        numeric={['Version', 'Changed']}
        empty="No parameters in this account and region."
      />
    </Page>
  );
}
