import type { PageRequest, Paging } from '../../conventions/index.js';
import * as errors from './secretsmanager.errors.js';

export function pageRequest({ MaxResults = 100, NextToken }: Paging): PageRequest {
  return { limit: MaxResults, token: NextToken, invalidToken: errors.invalidNextToken };
}

/** A place in a list that is ordered by a time and then by a name. */
export const positionOf = (time: Date, name: string): string => `${time.getTime()} ${name}`;

export function parsePosition(position: string): { time: Date; name: string } {
  const [, time, name = ''] = /^(-?\d{1,15}) (.*)$/s.exec(position) ?? [];
  if (time === undefined) {
    throw errors.invalidNextToken();
  }
  return { time: new Date(Number(time)), name };
}
