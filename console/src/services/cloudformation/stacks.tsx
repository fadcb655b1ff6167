import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Status, Time } from '../../ui/text';
import { deploymentFields, deploymentOf } from './deployment';

export function StacksPage() {
  const { cloudformation } = useAws();
  const create = (
    <CreateDialog
      label="Create stack"
      fields={{ StackName: { label: 'Name' }, ...deploymentFields() }}
      run={async ({ StackName, ...values }) =>
        cloudformation.createStack({ StackName, ...(await deploymentOf(cloudformation, values)) })
      }
      then={(_answer, { StackName }) => places.stack(StackName, { tab: 'events' })}
    />
  );
  return (
    <Page title="CloudFormation" actions={create}>
      <ResourceTable
        query={useRead(['stacks'], list.stacks)}
        id={(stack) => stack.StackName}
        columns={{
          Stack: ({ StackName }) => <Link place={places.stack(StackName)}>{StackName}</Link>,
          Status: (stack) => <Status of={stack.StackStatus} />,
          Description: (stack) => stack.Description,
          Changed: (stack) => <Time of={stack.LastUpdatedTime ?? stack.CreationTime} />,
        }}
        empty="No stacks in this account and region."
      />
    </Page>
  );
}
