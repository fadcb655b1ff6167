import type { PageRequest, Paging } from '../../conventions/index.js';
import * as errors from './sns.errors.js';

export function pageRequest({ MaxResults = 100, NextToken }: Paging): PageRequest {
  return { limit: MaxResults, token: NextToken, invalidToken: errors.invalidNextToken, encoding: 'base64' };
}
