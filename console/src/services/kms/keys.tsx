import { KeySpec, KeyUsageType } from '@aws-sdk/client-kms';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page, Tabs } from '../../ui/page';
import { detailCells, ResourceTable } from '../../ui/table';
import { Mono, Status } from '../../ui/text';
import { Aliases, aliasName } from './aliases';
import { useKey } from './key';

const described = detailCells(useKey);

/** The first usage that a kind of key allows. */
function usageOf(spec: string): KeyUsageType {
  if (spec.startsWith('HMAC')) {
    return KeyUsageType.GENERATE_VERIFY_MAC;
  }
  return /^(ECC|ML_DSA)/.test(spec) ? KeyUsageType.SIGN_VERIFY : KeyUsageType.ENCRYPT_DECRYPT;
}

function Keys() {
  const aliases = useRead(['aliases'], list.aliases).data ?? [];
  const aliasesOf = (id: string) =>
    aliases.flatMap(({ TargetKeyId, AliasName }) => (TargetKeyId === id ? AliasName : [])).join(', ');
  return (
    <ResourceTable
      query={useRead(['keys'], list.keys)}
      id={(id) => `${id} ${aliasesOf(id)}`}
      columns={{
        Key: (id) => (
          <Link place={places.key(id)} className="link whitespace-nowrap">
            <Mono>{id}</Mono>
          </Link>
        ),
        Aliases: aliasesOf,
        Description: described(({ Description }) => (
          <span title={Description} className="line-clamp-1 break-all">
            {Description}
          </span>
        )),
        Spec: described((key) => <Mono>{key.KeySpec}</Mono>),
        State: described((key) => <Status of={key.KeyState} />),
      }}
      empty="No keys in this account and region."
    />
  );
}

export function KeysPage() {
  const { kms } = useAws();
  const create = (
    <CreateDialog
      label="Create key"
      fields={{
        alias: { label: 'Alias', optional: true },
        Description: { label: 'Description', optional: true },
        spec: {
          label: 'Spec',
          options: Object.values(KeySpec),
          initial: KeySpec.SYMMETRIC_DEFAULT,
          implies: (spec) => ({ usage: usageOf(spec) }),
        },
        usage: { label: 'Usage', options: Object.values(KeyUsageType), initial: KeyUsageType.ENCRYPT_DECRYPT },
      }}
      run={async ({ alias, Description, spec, usage }) => {
        const { KeyMetadata } = await kms.createKey({
          Description,
          KeySpec: spec as KeySpec,
          KeyUsage: usage as KeyUsageType,
        });
        await (alias && kms.createAlias({ AliasName: aliasName(alias), TargetKeyId: KeyMetadata?.KeyId }));
        return KeyMetadata?.KeyId;
      }}
      then={(id) => places.key(id)}
    />
  );
  return (
    <Page title="KMS" actions={create}>
      <Tabs tabs={{ Keys: <Keys />, Aliases: <Aliases /> }} />
    </Page>
  );
}
