import type { Aws } from '../../api/aws';
import { list } from '../../api/lists';
import { MAX_INSPECTED, readEach, type Wiring } from '../wiring';
import { readAttributes, redriveOf } from './attributes';

export async function readWiring(aws: Aws): Promise<Wiring> {
  const names = await list.queues(aws);
  const queues = await readEach(names, (name) => readAttributes(aws, name));
  return {
    wires: queues.flatMap((queue) => {
      const { deadLetterTargetArn: to, maxReceiveCount = 0 } = redriveOf(queue);
      return to ? { from: queue.QueueArn ?? '', to, maxReceiveCount } : [];
    }),
    depths: Object.fromEntries(
      queues.map(({ QueueArn = '', ApproximateNumberOfMessages }) => [QueueArn, Number(ApproximateNumberOfMessages)]),
    ),
    isCut: names.length > MAX_INSPECTED,
  };
}
