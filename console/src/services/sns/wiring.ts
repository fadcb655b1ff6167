import type { Aws } from '../../api/aws';
import { list } from '../../api/lists';
import { MAX_INSPECTED, type Wiring } from '../wiring';

export async function readWiring(aws: Aws): Promise<Wiring> {
  const subscriptions = await list.subscriptions(aws);
  const wires = subscriptions
    .slice(0, MAX_INSPECTED)
    .map(({ TopicArn = '', Endpoint = '', Protocol = '' }) => ({ from: TopicArn, to: Endpoint, protocol: Protocol }));
  return { wires, isCut: subscriptions.length > MAX_INSPECTED };
}
