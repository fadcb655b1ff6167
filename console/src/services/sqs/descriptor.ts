import { Inbox } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import type { Descriptor } from '../descriptor';
import { QueuePage } from './queue';
import { QueuesPage } from './queues';
import { readWiring } from './wiring';

export const descriptor: Descriptor = {
  id: 'sqs',
  position: 20,
  title: 'SQS',
  summary: 'Queues and messages',
  icon: Inbox,
  pages: { '/sqs': QueuesPage, '/sqs/queue': QueuePage },
  kinds: [{ noun: 'queue', placeOf: places.queue, names: ({ aws }) => list.queues(aws) }],
  arns: [[/^sqs:(.+)/, places.queue]],
  wiring: { noun: 'Queue', read: readWiring },
};
