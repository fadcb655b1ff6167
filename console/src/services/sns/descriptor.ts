import { Megaphone } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import type { Descriptor } from '../descriptor';
import { TopicPage } from './topic';
import { TopicsPage } from './topics';
import { readWiring } from './wiring';

export const descriptor: Descriptor = {
  id: 'sns',
  position: 30,
  title: 'SNS',
  summary: 'Topics and subscriptions',
  icon: Megaphone,
  pages: { '/sns': TopicsPage, '/sns/topic': TopicPage },
  kinds: [{ noun: 'topic', placeOf: places.topic, names: ({ aws }) => list.topics(aws) }],
  arns: [[/^sns:([^:/]+)(?::|$)/, places.topic]],
  wiring: { noun: 'Topic', read: readWiring },
};
