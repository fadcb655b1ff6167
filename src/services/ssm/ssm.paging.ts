import type { PageRequest, Paging } from '../../conventions/index.js';
import * as errors from './ssm.errors.js';

export function pageRequest({ MaxResults, NextToken }: Paging, defaultLimit = 10): PageRequest {
  return { limit: MaxResults ?? defaultLimit, token: NextToken, invalidToken: errors.invalidNextToken };
}
