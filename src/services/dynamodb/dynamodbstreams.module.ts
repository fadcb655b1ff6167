import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { StreamsAccess } from './access/streams.access.js';
import { DescribeStreamHandler } from './handlers/streams/describe-stream.handler.js';
import { GetRecordsHandler } from './handlers/streams/get-records.handler.js';
import { GetShardIteratorHandler } from './handlers/streams/get-shard-iterator.handler.js';
import { ListStreamsHandler } from './handlers/streams/list-streams.handler.js';
import { RecordStore, SqlRecordStore } from './streams/record.store.js';
import { ShardReader } from './streams/shard-reader.js';
import { StreamDirectory } from './streams/stream-directory.js';

@Module(
  serviceModule({
    service: 'dynamodbstreams',
    access: StreamsAccess,
    imports: [PrismaModule],
    providers: [{ provide: RecordStore, useClass: SqlRecordStore }, ShardReader, StreamDirectory],
    handlers: [DescribeStreamHandler, GetRecordsHandler, GetShardIteratorHandler, ListStreamsHandler],
  }),
)
export class DynamoDbStreamsModule {}
