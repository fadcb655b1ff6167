import { Search } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useSession } from '../api/session';
import type { Place } from '../places';
import { Modal } from '../ui/modal';
import { useGo } from '../ui/navigation';
import { Chooser } from './chooser';
import { useInventory } from './inventory';
import { INSTANCE_SECTIONS, sectionsOf } from './sections';

function Destinations({ onClose }: { onClose: () => void }) {
  const go = useGo();
  const visit = (place: Place) => () => {
    onClose();
    void go(place);
  };
  const sections = [...INSTANCE_SECTIONS, ...sectionsOf(useSession().settings.services)].map(
    ({ title, icon, path }) => ({
      label: title,
      icon,
      choose: visit({ to: path }),
    }),
  );
  const resources = useInventory('all').flatMap(({ section, noun, names = [], placeOf }) =>
    names.map((name = '') => ({
      label: name,
      detail: `${section.title} ${noun}`,
      icon: section.icon,
      choose: visit(placeOf(name)),
    })),
  );
  return (
    <Modal title="Go to" onClose={onClose}>
      <Chooser label="A page or a resource" choices={[...sections, ...resources]} />
    </Modal>
  );
}

export function Finder() {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key === 'k' && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        setOpen(true);
      }
      const filter = document.querySelector<HTMLElement>('main input[type=search]');
      if (event.key === '/' && filter && !document.activeElement?.closest('input, textarea, select, [role=dialog]')) {
        event.preventDefault();
        filter.focus();
      }
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <>
      <button
        type="button"
        onClick={() => setOpen(true)}
        className="text-muted bg-canvas hover:text-ink mr-auto flex h-8 items-center gap-2 rounded-md border px-2.5 lg:w-72"
      >
        <Search size={14} /> Go to…
        <kbd className="ml-auto font-sans text-xs">{navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K'}</kbd>
      </button>
      {isOpen && <Destinations onClose={() => setOpen(false)} />}
    </>
  );
}
