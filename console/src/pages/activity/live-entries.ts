import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { admin, adminUrlWithToken, type AuditEntry } from '../../api/admin';
import { queryClient } from '../../api/queries';

export const KEPT_ENTRIES = 1000;
const PAINT_MS = 250;

export async function findEntries(filter: Record<string, string>): Promise<AuditEntry[]> {
  return (await admin.get<{ entries: AuditEntry[] }>('audit', { ...filter, limit: String(KEPT_ENTRIES) })).entries;
}

/** Follows the stream until the returned function is called. */
function follow(service: string): () => void {
  const queryKey = ['activity', service];
  const stream = new EventSource(adminUrlWithToken('audit/stream', { service }));
  let arrived: AuditEntry[] = [];
  // Whatever happened while the stream was down is in the log.
  stream.onopen = () =>
    void queryClient.cancelQueries({ queryKey }).then(() => queryClient.refetchQueries({ queryKey }));
  stream.onmessage = ({ data }: MessageEvent<string>) => arrived.push(JSON.parse(data) as AuditEntry);
  const timer = setInterval(() => {
    if (arrived.length === 0 || queryClient.isFetching({ queryKey }) > 0) {
      return;
    }
    const newest = arrived.reverse();
    arrived = [];
    queryClient.setQueryData<AuditEntry[]>(queryKey, (known = []) => {
      const ids = new Set(known.map(({ requestId }) => requestId));
      return [...newest.filter(({ requestId }) => !ids.has(requestId)), ...known].slice(0, KEPT_ENTRIES);
    });
  }, PAINT_MS);
  return () => {
    stream.close();
    clearInterval(timer);
  };
}

/** Newest first. */
export function useLiveEntries(service: string, isPaused: boolean): UseQueryResult<AuditEntry[]> {
  useEffect(() => {
    // A browser allows six connections to a server, so a hidden tab gives its own up.
    let stop: (() => void) | undefined;
    const update = () => {
      stop?.();
      stop = isPaused || document.hidden ? undefined : follow(service);
    };
    update();
    document.addEventListener('visibilitychange', update);
    return () => {
      stop?.();
      document.removeEventListener('visibilitychange', update);
    };
  }, [service, isPaused]);
  return useQuery({
    queryKey: ['activity', service],
    queryFn: () => findEntries({ service }),
    refetchInterval: false,
    refetchOnWindowFocus: false,
    structuralSharing: false,
  });
}
