import { useQuery } from '@tanstack/react-query';
import { Outlet } from '@tanstack/react-router';
import { SunMoon } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { admin, type ConsoleSettings } from '../api/admin';
import { connect } from '../api/aws';
import { Consul } from '../api/consul';
import { refreshAll } from '../api/queries';
import { SessionContext } from '../api/session';
import { TokenRefused } from '../api/token';
import { Button } from '../ui/button';
import { useParameters } from '../ui/navigation';
import { Loaded } from '../ui/states';
import { Toasts } from '../ui/toasts';
import { Finder } from './finder';
import { Notices } from './notices';
import { ScopeSelectors, useScope } from './scope';
import { Sidebar } from './sidebar';
import { toggleTheme } from './theme';
import { TokenPrompt } from './token-prompt';

const HEARTBEAT_MS = 2000;

function Workspace({ settings, isConnected }: { settings: ConsoleSettings; isConnected: boolean }) {
  const { accountId, region } = useScope(settings);
  const { name } = useParameters();
  const session = useMemo(() => {
    const consulPort = new URL(settings.endpoints?.consul ?? location.origin).port;
    return {
      settings,
      aws: connect({ accountId, region }, settings.rootSecret),
      consul: new Consul(`http://${location.hostname}:${consulPort}`),
    };
  }, [settings, accountId, region]);
  useEffect(() => (isConnected ? undefined : () => void refreshAll()), [isConnected]);
  return (
    <SessionContext value={session}>
      <a href="#page" className="card fixed top-2 left-2 z-50 -translate-y-20 p-2 focus:translate-y-0">
        Skip to the page
      </a>
      <div className="flex">
        <Sidebar isConnected={isConnected} />
        <div className="min-w-0 flex-1">
          <header className="bg-surface sticky top-0 z-20 flex min-h-13 flex-wrap items-center gap-2 border-b px-6 py-2">
            <Finder />
            <Notices />
            <ScopeSelectors />
            <Button compact label="Switch theme" icon={SunMoon} onClick={toggleTheme} />
          </header>
          <main id="page" tabIndex={-1} className="outline-none">
            {!isConnected && (
              <p role="alert" className="bg-warn/10 text-warn px-6 py-2">
                local-aws does not answer. This page shows what it last said, and catches up once it is back.
              </p>
            )}
            <Outlet key={[accountId, region, name].join()} />
          </main>
        </div>
      </div>
      <Toasts />
    </SessionContext>
  );
}

export function Frame() {
  const query = useQuery({
    queryKey: ['settings'],
    queryFn: () => admin.get<ConsoleSettings>('ui/settings.json'),
    refetchInterval: HEARTBEAT_MS,
    refetchIntervalInBackground: true,
  });
  const [isRefused, setRefused] = useState(false);
  // A query without data forgets its error while it is fetched again.
  const refusedNow = query.isFetching ? isRefused : query.error instanceof TokenRefused;
  if (refusedNow !== isRefused) {
    setRefused(refusedNow);
  }
  if (refusedNow) {
    return <TokenPrompt onGiven={() => void query.refetch()} />;
  }
  return <Loaded query={query}>{(settings) => <Workspace settings={settings} isConnected={!query.isError} />}</Loaded>;
}
