import type { GetRecordsOutput, GetShardIteratorInput } from '@aws-sdk/client-dynamodb-streams';
import { Injectable } from '@nestjs/common';
import { decodeOpaqueToken, encodeOpaqueToken, ServiceError, type RequestContext } from '../../../conventions/index.js';
import { Clock, MINUTE } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { expiredIterator, invalid, resourceNotFound, trimmedDataAccess } from '../dynamodb.errors.js';
import { RecordStore } from './record.store.js';
import { StreamDirectory } from './stream-directory.js';
import { parseSequence, TableStream } from './stream.entity.js';

export const MAX_RECORDS = 1000;
const MAX_RECORD_BYTES = 1024 * 1024;
const ITERATOR_LIFETIME = 15 * MINUTE;
/** What stands between the stream's ARN and the opaque part, as on AWS. */
const ITERATOR_FORMAT = '|1|';

const invalidIterator = (): ServiceError => invalid('Invalid ShardIterator');

@Injectable()
export class ShardReader {
  constructor(
    private readonly directory: StreamDirectory,
    private readonly records: RecordStore,
    private readonly clock: Clock,
  ) {}

  async iteratorFor(input: Valid<GetShardIteratorInput>, context: RequestContext): Promise<string> {
    const stream = await this.directory.atArn(input.StreamArn, context);
    if (input.ShardId !== stream.shardId) {
      throw resourceNotFound('Shard does not exist');
    }
    return this.iteratorAfter(stream, await this.sequenceBefore(stream, input));
  }

  async read(iterator: string, limit: number, context: RequestContext): Promise<GetRecordsOutput> {
    const [arn = '', token = ''] = iterator.replace(ITERATOR_FORMAT, '|').split('|');
    const [after = NaN, issuedAt = NaN] = decodeOpaqueToken(token, invalidIterator).split(' ').map(Number);
    if (!Number.isInteger(after + issuedAt)) {
      throw invalidIterator();
    }
    if (this.clock.now() > issuedAt + ITERATOR_LIFETIME) {
      throw expiredIterator();
    }
    const stream = await this.directory.atArn(arn, context);
    if (after < stream.trimmedThrough) {
      throw trimmedDataAccess();
    }
    const records = await this.records.readAfter(arn, after, limit, MAX_RECORD_BYTES);
    const reached = records.at(-1)?.sequence ?? after;
    const isAtEnd = stream.isClosed && reached >= (await this.records.lastSequence(arn));
    return {
      Records: records.map((record) => stream.describeRecord(record)),
      NextShardIterator: isAtEnd ? undefined : this.iteratorAfter(stream, reached),
    };
  }

  private async sequenceBefore(
    stream: TableStream,
    { ShardIteratorType: type, SequenceNumber, Timestamp }: Valid<GetShardIteratorInput>,
  ): Promise<number> {
    if (type === 'AT_TIMESTAMP') {
      return this.sequenceBeforeTime(stream, Timestamp);
    }
    const last = await this.records.lastSequence(stream.arn);
    if (type === 'TRIM_HORIZON' || type === 'LATEST') {
      if (SequenceNumber !== undefined) {
        throw invalid('Must not specify a sequence number for TRIM_HORIZON or LATEST iterator types');
      }
      return type === 'LATEST' ? last : stream.trimmedThrough;
    }
    if (SequenceNumber === undefined) {
      throw invalid('Must specify a sequence number for AT_SEQUENCE_NUMBER or AFTER_SEQUENCE_NUMBER iterator types');
    }
    const sequence = parseSequence(SequenceNumber);
    // The shard's starting number is valid before any record has it.
    if (!(sequence >= 1 && sequence <= Math.max(1, last))) {
      throw invalid(`Invalid SequenceNumber for the shard: ${SequenceNumber}`);
    }
    const before = type === 'AT_SEQUENCE_NUMBER' ? sequence - 1 : Math.min(sequence, last);
    if (before < stream.trimmedThrough) {
      throw trimmedDataAccess();
    }
    return before;
  }

  private async sequenceBeforeTime({ arn }: TableStream, time: Date | undefined): Promise<number> {
    if (time === undefined) {
      throw invalid('Must specify a timestamp for the AT_TIMESTAMP iterator type');
    }
    if (time.getTime() > Math.max(this.clock.now(), Date.now())) {
      throw invalid('The timestamp must not be in the future');
    }

    const first = await this.records.firstSequenceSince(arn, time.getTime());
    return first === undefined ? this.records.lastSequence(arn) : first - 1;
  }

  private iteratorAfter(stream: TableStream, sequence: number): string {
    return `${stream.arn}${ITERATOR_FORMAT}${encodeOpaqueToken(`${sequence} ${this.clock.now()}`)}`;
  }
}
