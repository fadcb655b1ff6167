import { clsx } from 'clsx';
import { ChevronDown, ChevronRight, FileText } from 'lucide-react';
import { useMemo, useState } from 'react';
import { count } from '../../format';
import { DeleteDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { PAGE_SIZE } from '../../ui/table';
import { useSpace } from './space';

const ROW = 'flex h-7 min-w-0 flex-1 items-center gap-1.5 rounded-md px-2 text-left text-[13px]';

interface BranchProps {
  prefix: string;
  /** All that lie under the prefix. */
  keys: string[];
  selected?: string;
  isUnfolded: boolean;
}

function Folder({ name, ...branch }: BranchProps & { name: string }) {
  const { consul } = useSpace();
  const [wasOpened, setOpened] = useState<boolean>();
  const isOpen = wasOpened ?? (branch.isUnfolded || (branch.selected?.startsWith(branch.prefix) ?? false));
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <li>
      <div className="group flex">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => setOpened(!isOpen)}
          className={`${ROW} hover:bg-raised font-medium`}
        >
          <Chevron size={14} className="text-muted shrink-0" /> <span className="truncate">{name}</span>
        </button>
        <span className="flex opacity-0 group-focus-within:opacity-100 group-hover:opacity-100">
          <DeleteDialog
            compact
            subject={branch.prefix}
            description={`This deletes every key under it.`}
            run={() => consul.delete(branch.prefix, { recurse: '' })}
          />
        </span>
      </div>
      {isOpen && (
        <div className="ml-3.5 border-l pl-1">
          <KeyTree {...branch} />
        </div>
      )}
    </li>
  );
}

export function KeyTree({ prefix, keys, selected, isUnfolded }: BranchProps) {
  const { placeOf } = useSpace();
  const [shown, setShown] = useState(PAGE_SIZE);
  const children = useMemo(
    () => [...Map.groupBy(keys, (key) => /^[^/]*\/?/.exec(key.slice(prefix.length))?.[0] ?? '')],
    [keys, prefix],
  );
  return (
    <ul>
      {children.slice(0, shown).map(([name, below]) =>
        name.endsWith('/') ? (
          <Folder
            key={name}
            name={name}
            prefix={prefix + name}
            keys={below}
            selected={selected}
            isUnfolded={isUnfolded}
          />
        ) : (
          <li key={name} className="flex">
            <Link
              place={placeOf(prefix + name)}
              className={clsx(
                ROW,
                selected === prefix + name ? 'bg-accent/10 text-accent font-medium' : 'hover:bg-raised',
              )}
            >
              <FileText size={14} className="text-muted shrink-0" />{' '}
              <span className="truncate">{name || '(the folder itself)'}</span>
            </Link>
          </li>
        ),
      )}
      {children.length > shown && (
        <li className="flex">
          <button type="button" className={`${ROW} link`} onClick={() => setShown(shown + PAGE_SIZE)}>
            Show more of the other {count(children.length - shown)}
          </button>
        </li>
      )}
    </ul>
  );
}
