import { useSession } from '../../api/session';
import type { Place } from '../../places';
import { filled } from '../../ui/fields';
import { useParameters } from '../../ui/navigation';

/** The datacenter and namespace that the address names. */
export function useSpace() {
  const { dc, ns } = useParameters();
  const space = filled({ dc, ns });
  return {
    space,
    consul: useSession().consul.in(space),
    placeOf: (key?: string): Place => ({ to: '/consul', search: { ...space, key } }),
  };
}
