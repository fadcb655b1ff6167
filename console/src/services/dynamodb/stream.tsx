import type { TableDescription } from '@aws-sdk/client-dynamodb';
import type { _Record } from '@aws-sdk/client-dynamodb-streams';
import type { Aws } from '../../api/aws';
import { queryClient, useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { ActionButton } from '../../ui/actions';
import { Code } from '../../ui/code';
import { Inspect } from '../../ui/inspect';
import { Panel } from '../../ui/page';
import { Empty } from '../../ui/states';
import { ResourceTable } from '../../ui/table';
import { Excerpt, Status, Time } from '../../ui/text';
import { plainJson, toPlainText } from './item-json';

const KEPT_RECORDS = 1000;

/** Newest first. A stream reads forwards only, so each poll goes on after the newest record that is `known`. */
async function readRecords({ streams }: Aws, StreamArn: string, known: _Record[] = []): Promise<_Record[]> {
  const ShardId = (await streams.describeStream({ StreamArn })).StreamDescription?.Shards?.at(-1)?.ShardId;
  const SequenceNumber = known[0]?.dynamodb?.SequenceNumber;
  const ShardIteratorType = SequenceNumber ? 'AFTER_SEQUENCE_NUMBER' : 'TRIM_HORIZON';
  let { ShardIterator } = await streams.getShardIterator({ StreamArn, ShardId, ShardIteratorType, SequenceNumber });
  let records = known;
  while (ShardIterator) {
    const { Records = [], NextShardIterator } = await streams.getRecords({ ShardIterator });
    records = [...Records.reverse(), ...records].slice(0, KEPT_RECORDS);
    ShardIterator = Records.length > 0 ? NextShardIterator : undefined;
  }
  return records;
}

function Records({ StreamArn }: { StreamArn: string }) {
  const records = useRead(
    ['records', StreamArn],
    (aws) => {
      const state = queryClient.getQueryState<_Record[]>([aws.accountId, aws.region, 'records', StreamArn]);
      // After a failure, the record to go on from may have been trimmed.
      return readRecords(aws, StreamArn, state?.status === 'error' ? [] : state?.data);
    },
    { gcTime: 0 },
  );
  return (
    <ResourceTable
      query={records}
      id={({ eventID, eventName, dynamodb }) => [eventID, eventName, plainJson({ M: dynamodb?.Keys ?? {} })].join(' ')}
      columns={{
        Time: ({ dynamodb }) => <Time of={dynamodb?.ApproximateCreationDateTime} />,
        Event: ({ eventName }) => <Status of={eventName} />,
        Key: ({ dynamodb }) => <Excerpt text={plainJson({ M: dynamodb?.Keys ?? {} })} />,
        Cause: ({ userIdentity }) => (userIdentity ? 'Time to live' : 'A write'),
      }}
      actions={({ dynamodb: { Keys, OldImage, NewImage } = {} }) => (
        <Inspect title="Record">
          {Object.entries({ Key: Keys, Before: OldImage, After: NewImage }).map(
            ([title, image]) =>
              image && (
                <div key={title}>
                  <h3 className="mb-2 font-medium">{title}</h3>
                  <Code text={toPlainText(image)} />
                </div>
              ),
          )}
        </Inspect>
      )}
      empty="No changes in the last 24 hours."
    />
  );
}

export function Stream({ table: { TableName, LatestStreamArn, StreamSpecification } }: { table: TableDescription }) {
  const { dynamodb } = useAws();
  if (StreamSpecification?.StreamEnabled && LatestStreamArn) {
    return <Records StreamArn={LatestStreamArn} />;
  }
  const enable = () =>
    dynamodb.updateTable({
      TableName,
      StreamSpecification: { StreamEnabled: true, StreamViewType: 'NEW_AND_OLD_IMAGES' },
    });
  return (
    <Panel title="Stream" toolbar={<ActionButton label="Enable the stream" run={enable} />}>
      <Empty>This table keeps no stream.</Empty>
    </Panel>
  );
}
