import { paginateListStackResources, type StackEvent, type StackResourceSummary } from '@aws-sdk/client-cloudformation';
import { Pencil } from 'lucide-react';
import { collect } from '../../api/aws';
import { usePages, useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { nameOf, places, type Place } from '../../places';
import { placeOfArn } from '../descriptor';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { DetailPage } from '../../ui/detail-page';
import { Link, useParameters } from '../../ui/navigation';
import { Panel } from '../../ui/page';
import { Card, PagedRows, ResourceTable, Table } from '../../ui/table';
import { Copyable, Mono, Status, Time } from '../../ui/text';
import { deploymentFields, deploymentOf } from './deployment';

/** For the types whose physical id is no ARN. */
const PLACES: Partial<Record<string, (id: string) => Place>> = {
  'AWS::S3::Bucket': places.bucket,
  'AWS::SQS::Queue': (url) => places.queue(nameOf(url)),
  'AWS::DynamoDB::Table': places.table,
  'AWS::DynamoDB::GlobalTable': places.table,
  'AWS::IAM::User': places.user,
  'AWS::IAM::Group': places.group,
  'AWS::IAM::Role': places.role,
  'AWS::IAM::ManagedPolicy': places.policy,
  'AWS::KMS::Key': places.key,
  'AWS::SSM::Parameter': places.parameter,
};

function physicalId({ ResourceType = '', PhysicalResourceId: id = '' }: StackResourceSummary) {
  const place = id && (PLACES[ResourceType]?.(id) ?? placeOfArn(id));
  return <Mono>{place ? <Link place={place}>{id}</Link> : id}</Mono>;
}

function Resources({ StackName }: { StackName: string }) {
  const resources = useRead(['stack-resources', StackName], ({ cloudformation }) =>
    collect(
      paginateListStackResources({ client: cloudformation }, { StackName }),
      (page) => page.StackResourceSummaries,
    ),
  );
  return (
    <ResourceTable
      query={resources}
      id={({ LogicalResourceId, ResourceType }) => [LogicalResourceId, ResourceType].join(' ')}
      columns={{
        Resource: (resource) => resource.LogicalResourceId,
        Type: (resource) => resource.ResourceType,
        'Physical id': physicalId,
        Status: (resource) => (
          <>
            <Status of={resource.ResourceStatus} /> <div className="text-muted">{resource.ResourceStatusReason}</div>
          </>
        ),
      }}
      empty="The stack has no resources."
    />
  );
}

function Events({ StackName }: { StackName: string }) {
  const pages = usePages<StackEvent>(['stack-events', StackName], async ({ cloudformation }, NextToken) => {
    const page = await cloudformation.describeStackEvents({ StackName, NextToken });
    return { rows: page.StackEvents ?? [], next: page.NextToken };
  });
  return (
    <Card>
      <PagedRows
        pages={pages}
        id={(event) => event.EventId}
        columns={{
          Time: (event) => <Time of={event.Timestamp} />,
          Resource: (event) => event.LogicalResourceId,
          Type: (event) => event.ResourceType,
          Status: (event) => <Status of={event.ResourceStatus} />,
          Reason: (event) => event.ResourceStatusReason,
        }}
        empty="No events."
      />
    </Card>
  );
}

function Values({ of, empty }: { of?: [name?: string, value?: string, note?: string][]; empty: string }) {
  return (
    <Card>
      <Table
        rows={of ?? []}
        id={([name]) => name}
        columns={{
          Name: ([name]) => name,
          Value: ([, value]) => <Copyable text={value} />,
          Note: ([, , note]) => note,
        }}
        empty={empty}
      />
    </Card>
  );
}

export function StackPage() {
  const { name: StackName = '' } = useParameters();
  const { cloudformation } = useAws();
  const query = useRead(['stack', StackName], async () => {
    const { Stacks: [stack] = [] } = await cloudformation.describeStacks({ StackName });
    // Until its first change set is executed, a stack has no template.
    const { TemplateBody = '' } =
      stack?.StackStatus === 'REVIEW_IN_PROGRESS'
        ? {}
        : await cloudformation.getTemplate({ StackName, TemplateStage: 'Original' });
    return { ...stack, TemplateBody };
  });
  const actions = (
    <>
      <DeleteDialog
        subject={`the stack ${StackName}`}
        description="Its resources go with it, unless the template retains them."
        fields={{
          force: {
            label: 'Leave behind what cannot be deleted',
            kind: 'checkbox',
            when: () => query.data?.StackStatus === 'DELETE_FAILED',
          },
        }}
        run={({ force }) =>
          cloudformation.deleteStack({ StackName, DeletionMode: force ? 'FORCE_DELETE_STACK' : undefined })
        }
        then={() => ({ to: '/cloudformation' })}
      />
      <FormDialog
        label="Update stack"
        icon={Pencil}
        tone="primary"
        submit="Update"
        fields={deploymentFields(query.data?.TemplateBody)}
        run={async (values) =>
          cloudformation.updateStack({
            StackName,
            ...(await deploymentOf(cloudformation, values, query.data?.Parameters)),
          })
        }
        then={() => places.stack(StackName, { tab: 'events' })}
      />
    </>
  );
  return (
    <DetailPage
      title={StackName}
      arn={query.data?.StackId}
      actions={actions}
      query={query}
      facts={(stack) => ({
        Status: <Status of={stack.StackStatus} />,
        Reason: stack.StackStatusReason,
        Description: stack.Description,
        Created: <Time of={stack.CreationTime} />,
        Updated: stack.LastUpdatedTime && <Time of={stack.LastUpdatedTime} />,
      })}
      tabs={(stack) => ({
        Resources: <Resources StackName={StackName} />,
        Events: <Events StackName={StackName} />,
        Outputs: (
          <Values
            of={stack.Outputs?.map(({ OutputKey, OutputValue, ExportName, Description }) => [
              OutputKey,
              OutputValue,
              [Description, ExportName && `Exported as ${ExportName}`].filter(Boolean).join(' · '),
            ])}
            empty="The stack has no outputs."
          />
        ),
        Parameters: (
          <Values
            of={stack.Parameters?.map(({ ParameterKey, ParameterValue, ResolvedValue }) => [
              ParameterKey,
              ParameterValue,
              ResolvedValue,
            ])}
            empty="The stack has no parameters."
          />
        ),
        Template: (
          <Panel>
            <Code text={stack.TemplateBody} />
          </Panel>
        ),
      })}
    />
  );
}
