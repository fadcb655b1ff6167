import type { KeyMetadata } from '@aws-sdk/client-kms';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { DetailPage } from '../../ui/detail-page';
import { DocumentPanel } from '../../ui/document';
import { useParameters } from '../../ui/navigation';
import { Loaded } from '../../ui/states';
import { Tags } from '../../ui/tags';
import { Mono, Status, Time } from '../../ui/text';
import { Aliases } from './aliases';

export const useKey = (KeyId: string) =>
  useRead(['key', KeyId], async ({ kms }) => (await kms.describeKey({ KeyId })).KeyMetadata ?? { KeyId });

function Lifecycle({ metadata: { KeyId, KeyState, Enabled } }: { metadata: KeyMetadata }) {
  const { kms } = useAws();
  if (KeyState === 'PendingDeletion') {
    return <ActionButton label="Cancel deletion" run={() => kms.cancelKeyDeletion({ KeyId })} />;
  }
  return (
    <>
      <ActionButton
        label={Enabled ? 'Disable' : 'Enable'}
        run={() => (Enabled ? kms.disableKey({ KeyId }) : kms.enableKey({ KeyId }))}
      />
      <DeleteDialog
        subject="this key"
        description="The key stops working at once. Until the waiting period ends, its deletion can be cancelled."
        fields={{ days: { label: 'Waiting period (days)', kind: 'number', initial: '30' } }}
        run={({ days }) => kms.scheduleKeyDeletion({ KeyId, PendingWindowInDays: Number(days) })}
      />
    </>
  );
}

function KeyPolicy({ KeyId }: { KeyId: string }) {
  const { kms } = useAws();
  return (
    <Loaded query={useRead(['key-policy', KeyId], () => kms.getKeyPolicy({ KeyId }))}>
      {(answer) => (
        <DocumentPanel title="Key policy" text={answer.Policy} save={(Policy) => kms.putKeyPolicy({ KeyId, Policy })} />
      )}
    </Loaded>
  );
}

export function KeyPage() {
  // An id or an alias.
  const { name = '' } = useParameters();
  const { kms } = useAws();
  const query = useKey(name);
  const metadata = query.data;
  const KeyId = metadata?.KeyId ?? name;
  const tags = (
    <Tags
      resource={KeyId}
      read={async () =>
        (await kms.listResourceTags({ KeyId })).Tags?.map(({ TagKey, TagValue }) => ({ Key: TagKey, Value: TagValue }))
      }
      set={({ Key, Value }) => kms.tagResource({ KeyId, Tags: [{ TagKey: Key, TagValue: Value }] })}
      remove={(key) => kms.untagResource({ KeyId, TagKeys: [key] })}
    />
  );
  return (
    <DetailPage
      title={name}
      arn={metadata?.Arn}
      actions={metadata?.KeyManager === 'CUSTOMER' && <Lifecycle metadata={metadata} />}
      query={query}
      facts={(key) => ({
        State: <Status of={key.KeyState} />,
        Description: key.Description,
        Spec: <Mono>{key.KeySpec}</Mono>,
        Usage: <Mono>{key.KeyUsage}</Mono>,
        'Managed by': key.KeyManager === 'AWS' ? 'AWS' : 'You',
        Created: <Time of={key.CreationDate} />,
        Deletion: key.DeletionDate && <Time of={key.DeletionDate} />,
      })}
      tabs={() => ({ Aliases: <Aliases keyId={KeyId} />, Policy: <KeyPolicy KeyId={KeyId} />, Tags: tags })}
    />
  );
}
