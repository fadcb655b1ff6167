import { Radio } from 'lucide-react';
import { useMemo } from 'react';
import { useRead } from '../../api/queries';
import { useSession } from '../../api/session';
import { count } from '../../format';
import { nameOf } from '../../places';
import { descriptors, descriptorsOf, placeOfArn } from '../../services/descriptor';
import { Link } from '../../ui/navigation';
import { Empty, Loaded } from '../../ui/states';
import { Card } from '../../ui/table';
import { Badge } from '../../ui/text';
import { joined, MAX_INSPECTED, type Wire, type Wiring } from '../../services/wiring';
import { layOut, NODE } from './wiring-layout';

const labelOf = (id: string): string => (id.startsWith('arn:') ? nameOf(id) : id);

interface NodeProps {
  id: string;
  left: number;
  top: number;
  depth?: number;
  incoming: Wire[];
}

function Node({ id, left, top, depth, incoming }: NodeProps) {
  const isDeadLetter = incoming.some(({ maxReceiveCount }) => maxReceiveCount);
  const place = placeOfArn(id);
  const service = descriptors.find((descriptor) => descriptor.wiring && descriptor.id === id.split(':')[2]);
  const [kind, Icon] = [service?.wiring?.noun ?? `Endpoint (${incoming[0]?.protocol ?? ''})`, service?.icon ?? Radio];
  const frame = { title: id, style: { left, top, ...NODE } };
  const className = 'card border-edge absolute flex items-center gap-2.5 px-3';
  const busyTone = isDeadLetter ? 'bad' : 'accent';
  const content = (
    <>
      <Icon size={18} className="text-accent shrink-0" />
      <span className="min-w-0 flex-1">
        <span className="block truncate text-[13px] font-medium">{labelOf(id)}</span>
        <span className="text-muted block text-xs">{isDeadLetter ? 'Dead-letter queue' : kind}</span>
      </span>
      {depth !== undefined && <Badge tone={depth > 0 ? busyTone : 'neutral'}>{count(depth)}</Badge>}
    </>
  );
  return place ? (
    <Link place={place} {...frame} className={`${className} hover:border-accent`}>
      {content}
    </Link>
  ) : (
    <div {...frame} className={`${className} border-dashed`}>
      {content}
    </div>
  );
}

function Diagram({ wiring: { wires, depths = {} } }: { wiring: Wiring }) {
  const { width, height, nodes, edges } = useMemo(() => layOut(wires), [wires]);
  return (
    <div className="bg-canvas/50 overflow-x-auto px-2 py-4">
      <div className="relative mx-auto" style={{ width, height }}>
        <svg
          width={width}
          height={height}
          className="overflow-visible"
          role="img"
          aria-label={wires.map(({ from, to }) => `${labelOf(from)} to ${labelOf(to)}`).join(', ')}
        >
          {edges.map(({ start, end, path, maxReceiveCount }, position) => (
            <g key={position} className={maxReceiveCount ? 'text-bad' : 'text-muted'} fill="currentColor">
              <path
                d={path}
                fill="none"
                stroke="currentColor"
                strokeOpacity={0.6}
                strokeWidth={1.5}
                strokeDasharray={maxReceiveCount && '4 3'}
              />
              <path d={`M${end.x},${end.y} l-7,-4 v8 z`} />
              {maxReceiveCount && (
                <text x={start.x + 6} y={start.y + (end.y < start.y ? 15 : -7)} fontSize={11}>
                  after {maxReceiveCount}×
                </text>
              )}
            </g>
          ))}
        </svg>
        {nodes.map((node) => (
          <Node
            key={node.id}
            {...node}
            depth={node.id.startsWith('arn:') ? depths[node.id] : undefined}
            incoming={wires.filter(({ to }) => to === node.id)}
          />
        ))}
      </div>
    </div>
  );
}

export function WiringPanel() {
  const { services } = useSession().settings;
  const query = useRead(['wiring', services], async (aws) =>
    joined(await Promise.all(descriptorsOf(services).flatMap(({ wiring }) => wiring?.read(aws) ?? []))),
  );
  const note = query.data?.isCut
    ? `The first ${MAX_INSPECTED} buckets, subscriptions and queues`
    : 'Numbers are available messages';
  return (
    <Card title="Wiring" toolbar={<span className="text-muted text-xs">{note}</span>}>
      <Loaded query={query}>
        {(wiring) =>
          wiring.wires.length > 0 ? (
            <Diagram wiring={wiring} />
          ) : (
            <Empty>Nothing is wired yet. Bucket notifications, subscriptions and dead-letter queues show here.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
