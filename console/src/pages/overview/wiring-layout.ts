import { Graph, layout } from '@dagrejs/dagre';
import type { Wire } from '../../services/wiring';

export const NODE = { width: 196, height: 52 };

interface Point {
  x: number;
  y: number;
}

const leftOf = ({ x, y }: Point): Point => ({ x: x - NODE.width / 2, y });
const rightOf = ({ x, y }: Point): Point => ({ x: x + NODE.width / 2, y });

/** Bends only between columns, and runs straight through the gaps that it is given in those that it crosses. */
function pathOf(start: Point, gaps: Point[], end: Point): string {
  const bendTo = ({ x, y }: Point, from: Point) => `C${from.x + 52},${from.y} ${x - 44},${y} ${x - 7},${y}`;
  const exits = [start, ...gaps.map(rightOf)];
  const entries = [...gaps.map(leftOf), end];
  const legs = entries.map((entry, leg) => `${bendTo(entry, exits[leg] ?? start)} H${(exits[leg + 1] ?? end).x}`);
  return `M${start.x},${start.y} ${legs.join(' ')}`;
}

/** Dead-letter queues can form a circle, so one wire runs back, below the nodes. */
const pathBack = (start: Point, end: Point): string =>
  `M${start.x},${start.y} h12 V${Math.max(start.y, end.y) + NODE.height / 2 + 8} H${end.x - 16} V${end.y} H${end.x}`;

export function layOut(wires: Wire[]) {
  const size = { rankdir: 'LR', nodesep: 16, ranksep: 88, marginx: 18, marginy: 10, width: 0, height: 0 } as const;
  const graph = new Graph().setGraph({ ...size });
  // Keyed by position, since the library keeps its nodes in a plain object.
  const ids = [...new Set(wires.flatMap(({ from, to }) => [from, to]))];
  const keyOf = (id: string) => `node${ids.indexOf(id)}`;
  ids.forEach((id) => graph.setNode(keyOf(id), { ...NODE }));
  wires.forEach(({ from, to }) => graph.setEdge(keyOf(from), keyOf(to), {}));
  layout(graph);
  const centreOf = (id: string) => graph.node(keyOf(id)) as Point;
  const { width, height } = graph.graph() as typeof size;
  return {
    width,
    height,
    nodes: ids.map((id) => ({ id, left: leftOf(centreOf(id)).x, top: centreOf(id).y - NODE.height / 2 })),
    edges: wires.map((wire) => {
      const [start, end] = [rightOf(centreOf(wire.from)), leftOf(centreOf(wire.to))];
      // The points lie in turn on a column and between two.
      const { points } = graph.edge(keyOf(wire.from), keyOf(wire.to)) as { points: Point[] };
      const gaps = points.filter((_point, position) => position % 2 === 0).slice(1, -1);
      return { ...wire, start, end, path: start.x < end.x ? pathOf(start, gaps, end) : pathBack(start, end) };
    }),
  };
}
