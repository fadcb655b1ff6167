import { Archive } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { BucketPage } from './bucket';
import { BucketsPage } from './buckets';
import { ObjectPage } from './object';
import { readWiring } from './wiring';

export const descriptor: Descriptor = {
  id: 's3',
  position: 10,
  title: 'S3',
  summary: 'Buckets and objects',
  icon: Archive,
  pages: { '/s3': BucketsPage, '/s3/bucket': BucketPage, '/s3/object': ObjectPage },
  kinds: [{ noun: 'bucket', placeOf: places.bucket, names: named(list.buckets, 'Name') }],
  arns: [[/^s3:([^/]+)/, places.bucket]],
  wiring: { noun: 'Bucket', read: readWiring },
};
