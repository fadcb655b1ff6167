import { useSession } from '../../api/session';
import { count } from '../../format';
import { useInventory } from '../../frame/inventory';
import { Code } from '../../ui/code';
import { Link } from '../../ui/navigation';
import { Page, Panel, Tabs } from '../../ui/page';
import { describeError } from '../../ui/states';
import { Badge } from '../../ui/text';
import { snippetsOf } from './snippets';
import { WiringPanel } from './wiring';

function Counts() {
  return (
    <div className="grid grid-cols-2 gap-3 md:grid-cols-5">
      {useInventory('main').map(({ section: { path, title, icon: Icon }, noun, names, error }) => (
        <Link
          key={path}
          place={{ to: path }}
          title={error ? describeError(error) : undefined}
          className="card hover:border-accent flex flex-col gap-1 px-4 py-3"
        >
          <span className="text-muted flex items-center gap-2 text-[13px] font-medium">
            <Icon size={15} className="text-accent shrink-0" /> {title}
          </span>
          <span className="text-muted flex h-8 items-baseline gap-1.5">
            <span className="text-ink text-2xl font-semibold tabular-nums">{names ? count(names.length) : '–'}</span>{' '}
            {error && !names ? 'unavailable' : `${noun}${names?.length === 1 ? '' : 's'}`}
          </span>
        </Link>
      ))}
    </div>
  );
}

export function OverviewPage() {
  const session = useSession();
  const snippets = Object.entries(snippetsOf(session)).map(
    ([label, text]) => [label, <Code key={label} text={text} />] as const,
  );
  return (
    <Page
      title="Overview"
      actions={
        <Badge>{session.settings.persistent ? 'State is kept across restarts' : 'State is kept in memory'}</Badge>
      }
    >
      <Counts />
      <WiringPanel />
      <Panel title="Connect a client">
        <div className="-mt-3">
          <Tabs tabs={Object.fromEntries(snippets)} />
        </div>
      </Panel>
    </Page>
  );
}
