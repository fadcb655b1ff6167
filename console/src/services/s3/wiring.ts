import type { Aws } from '../../api/aws';
import { list } from '../../api/lists';
import { MAX_INSPECTED, readEach, type Wire, type Wiring } from '../wiring';

async function wiresOf({ s3 }: Aws, Bucket = ''): Promise<Wire[]> {
  const { TopicConfigurations = [], QueueConfigurations = [] } = await s3.getBucketNotificationConfiguration({
    Bucket,
  });
  const targets = [
    ...TopicConfigurations.map(({ TopicArn }) => TopicArn),
    ...QueueConfigurations.map(({ QueueArn }) => QueueArn),
  ];
  return targets.map((to = '') => ({ from: `arn:aws:s3:::${Bucket}`, to }));
}

export async function readWiring(aws: Aws): Promise<Wiring> {
  const buckets = (await list.buckets(aws)).filter(({ BucketRegion }) => BucketRegion === aws.region);
  return {
    wires: (await readEach(buckets, ({ Name }) => wiresOf(aws, Name))).flat(),
    isCut: buckets.length > MAX_INSPECTED,
  };
}
