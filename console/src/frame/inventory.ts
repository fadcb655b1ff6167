import { useQueries } from '@tanstack/react-query';
import { useSession } from '../api/session';
import { descriptorsOf } from '../services/descriptor';
import { sectionOf } from './sections';

/** The names of the resources in the services that are enabled: of each one's main kind, or of all. */
export function useInventory(wanted: 'main' | 'all') {
  const session = useSession();
  const kinds = descriptorsOf(session.settings.services).flatMap((descriptor) =>
    descriptor.kinds
      .slice(0, wanted === 'main' ? 1 : undefined)
      .map((kind) => ({ ...kind, section: sectionOf(descriptor) })),
  );
  const queries = useQueries({
    queries: kinds.map(({ section, noun, names }) => ({
      queryKey: [session.aws.accountId, session.aws.region, 'inventory', section.path, noun],
      queryFn: () => names(session),
    })),
  });
  return kinds.map((kind, position) => ({ ...kind, names: queries[position]?.data, error: queries[position]?.error }));
}
