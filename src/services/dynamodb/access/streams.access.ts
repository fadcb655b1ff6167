import { Injectable } from '@nestjs/common';
import { resourcePolicy, type AccessRules, type Finder, type Resource } from '../../../access/index.js';
import { policyIn } from '../policies/resource-policy.js';
import { StreamDirectory } from '../streams/stream-directory.js';

interface Input {
  StreamArn?: string;
  ShardIterator?: string;
}

/** The ARN of a stream or a backup ends in the time when it was made. */
export const anyOfTable = (arn: string): string => arn.replace(/\/(stream|backup)\/.*/, '/$1/*');

export async function streamResource(streams: StreamDirectory, arn: string): Promise<Resource> {
  const stream = await streams.find(arn);
  return { arn, pattern: anyOfTable(arn), policy: stream && resourcePolicy(arn, policyIn(stream.row)?.document) };
}

@Injectable()
export class StreamsAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    stream: ({ StreamArn, ShardIterator = '' }) =>
      streamResource(this.streams, StreamArn ?? ShardIterator.replace(/\|.*/s, '')),
  };

  constructor(private readonly streams: StreamDirectory) {}
}
